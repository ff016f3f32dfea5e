export type { BinaryCodec, Codec, CodecOptions, SessionSettings, ValueDecoder } from './codec.js'
export { ValueError } from './value-error.js'
