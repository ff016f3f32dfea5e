/** Bytes from a string in which each character is one byte. */
export function raw(text) {
  return Uint8Array.from(text, character => character.charCodeAt(0))
}

/** A message with the given tag and body, and a true length. */
export function framed(tag, body) {
  const bytes = raw(`${tag}\0\0\0\0${body}`)
  new DataView(bytes.buffer).setInt32(tag.length, body.length + 4)
  return bytes
}

/** Cuts `bytes` into chunks of the given sizes, taken in turn. */
export function split(bytes, sizes) {
  const chunks = []
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]))
  }
  return chunks
}

export function drain(decoder) {
  const messages = []
  for (let message = decoder.next(); message; message = decoder.next()) messages.push(message)
  return messages
}

export function decodeChunks(decoder, chunks) {
  return chunks.flatMap(chunk => {
    decoder.push(chunk)
    return drain(decoder)
  })
}

/** The code of the error that `action` throws. */
export function codeOf(action) {
  try {
    action()
  } catch (error) {
    return error.code ?? error
  }
  return 'nothing thrown'
}
