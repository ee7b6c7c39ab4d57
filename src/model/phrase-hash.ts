// MD5, after RFC 1321. A client needs it at once, browsers do not offer it, and a library would be a
// twentieth of the client's size.

const BLOCK_BYTES = 64;
/** Four for each of the four rounds. */
const SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const SINES = Array.from({ length: 64 }, (_, i) => (Math.abs(Math.sin(i + 1)) * 2 ** 32) | 0);

/** The text's UTF-8 in whole blocks, which end with its length in bits. */
function padded(text: string): DataView {
  const bytes = new TextEncoder().encode(text);
  const blocks = new Uint8Array(Math.ceil((bytes.length + 9) / BLOCK_BYTES) * BLOCK_BYTES);
  const view = new DataView(blocks.buffer);
  blocks.set(bytes);
  blocks[bytes.length] = 0x80;
  view.setUint32(blocks.length - 8, bytes.length * 8, true);
  return view;
}

/** MD5 of the phrase's UTF-8 in hex. A lone surrogate counts as U+FFFD. */
export function phraseHash(phrase: string): string {
  const message = padded(phrase);
  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let block = 0; block < message.byteLength; block += BLOCK_BYTES) {
    let [a, b, c, d] = state;
    for (let i = 0; i < SINES.length; i++) {
      const round = i >> 4;
      const mixed = [(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)][round];
      const word = [i, 5 * i + 1, 3 * i + 5, 7 * i][round] % 16;
      const sum = a + mixed + SINES[i] + message.getUint32(block + word * 4, true);
      const shift = SHIFTS[round * 4 + (i % 4)];
      [a, b, c, d] = [d, (b + ((sum << shift) | (sum >>> (32 - shift)))) | 0, b, c];
    }
    state = [a, b, c, d].map((word, i) => (word + state[i]) | 0);
  }
  const bytes = state.flatMap((word) => [0, 8, 16, 24].map((shift) => (word >>> shift) & 0xff));
  return bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
}
