import { POWERS_OF_TEN } from './powers-of-ten.js'

const float = new Float32Array(1)
const bits = new Int32Array(float.buffer)

const SMALLEST_NORMAL = 2 ** -126

/**
 * The shortest decimal that identifies a float4, as the server prints it: 0.1 rather than
 * 0.10000000149011612. Both formats thus read as the same number.
 */
export function shortestFloat4(value: number): number {
  const size = Math.abs(value)
  if (!Number.isFinite(size) || (size < 2 ** 24 && Number.isInteger(size))) return value

  // Any decimal strictly between the midpoints to the two neighbours reads back as this float.
  const below = neighbour(size, -1)
  const above = neighbour(size, 1)
  const low = (size + below) / 2
  const high = above === Infinity ? size + (size - low) : (size + above) / 2

  // Six digits always survive in a normal float4, so a shorter decimal shows as six with trailing zeros.
  const magnitude = Math.floor(Math.log10(size))
  for (let digits = size < SMALLEST_NORMAL ? 1 : 6; ; digits++) {
    const exponent = magnitude + 1 - digits
    const scaled = shift(size, -exponent)
    const floor = Math.floor(scaled)
    const roundsUp = scaled - floor > 0.5 || (scaled - floor === 0.5 && floor % 2 === 1)
    const nearer = decimal(roundsUp ? floor + 1 : floor, exponent)
    if (nearer > low && nearer < high) return Math.sign(value) * nearer
    const farther = decimal(roundsUp ? floor : floor + 1, exponent)
    if (farther > low && farther < high) return Math.sign(value) * farther
  }
}

function neighbour(size: number, step: 1 | -1): number {
  float[0] = size
  bits[0] = (bits[0] as number) + step
  return float[0]
}

function shift(value: number, exponent: number): number {
  const power = POWERS_OF_TEN[Math.abs(exponent)] ?? 10 ** Math.abs(exponent)
  return exponent < 0 ? value / power : value * power
}

/** `digits × 10^exponent`, rounded once. */
function decimal(digits: number, exponent: number): number {
  return Math.abs(exponent) < POWERS_OF_TEN.length ? shift(digits, exponent) : Number(`${digits}e${exponent}`)
}
