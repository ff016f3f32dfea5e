import { Hono } from 'hono'
import { SCRIPT, SCRIPT_HASH, STYLES } from './assets.js'
import type { ExplorerOptions } from './options.js'

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="#0b7261"/><path d="M4 4.5h8M7 8h5M7 11.5h5M4.5 4.5v7" stroke="#fff" stroke-width="1.5" stroke-linecap="round"/></svg>',
)}`

/** A Hono app that answers `GET /` with the explorer. Mount it where the RQL routes are, or give `endpoint`. */
export function createExplorer({ endpoint, examples }: ExplorerOptions = {}): Hono {
  if (endpoint !== undefined && !/^\/(?!\/)[^\s?#\\]*$/.test(endpoint)) {
    throw new TypeError(`endpoint must be a path such as "/api", not ${JSON.stringify(endpoint)}.`)
  }
  const options = JSON.stringify({ endpoint, examples }).replaceAll('<', '\\u003c')

  return new Hono().get('/', c => {
    // The editor writes its own style sheet, which a hash could not cover.
    const nonce = btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(18))))
    return c.html(page(options, nonce), 200, {
      'Content-Security-Policy': policy(nonce),
      'Cache-Control': 'no-store',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Referrer-Policy': 'same-origin',
      'X-Content-Type-Options': 'nosniff',
    })
  })
}

function policy(nonce: string): string {
  return [
    "default-src 'none'",
    `script-src '${SCRIPT_HASH}'`,
    `style-src 'nonce-${nonce}'`,
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join('; ')
}

/** All in one response, so that no path has to be right behind a mount point or a proxy. */
function page(options: string, nonce: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>RQL explorer</title>
<link rel="icon" href="${ICON}">
<style nonce="${nonce}">${STYLES}</style>
</head>
<body>
<noscript>The RQL explorer needs JavaScript.</noscript>
<script type="application/json" id="options">${options}</script>
<script type="module">${SCRIPT}</script>
</body>
</html>
`
}
