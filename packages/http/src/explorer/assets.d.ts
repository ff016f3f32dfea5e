// scripts/bundle-explorer.mjs writes assets.js from ./browser.

export const SCRIPT: string
/** Of `SCRIPT`, as a content security policy spells it. */
export const SCRIPT_HASH: string
export const STYLES: string
