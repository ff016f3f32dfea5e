const FIRST_DELAY_MS = 50
const MAX_DELAY_MS = 2000

/** How long to wait before connecting again. Partly random, so that clients do not all return at once. */
export function retryDelayMs(failures: number): number {
  return Math.min(FIRST_DELAY_MS * 2 ** failures, MAX_DELAY_MS) * (0.5 + Math.random() / 2)
}
