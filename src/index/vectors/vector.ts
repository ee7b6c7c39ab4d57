// A vector is stored as a row: its scale as a 32-bit float, and then a signed byte for each
// dimension. Only its direction is kept, so the dot product of two vectors is their cosine.

const SCALE_BYTES = 4;
const LARGEST_BYTE = 127;

/** A vector of length 1, or one of zeros. */
export type UnitVector = Float32Array;

export function rowBytes(dimensions: number): number {
  return SCALE_BYTES + dimensions;
}

function largestIn(numbers: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < numbers.length; i++) largest = Math.max(largest, Math.abs(numbers[i]));
  return largest;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function lengthOf(numbers: ArrayLike<number>): number {
  return Math.sqrt(dot(numbers, numbers));
}

export function unitVectorOf(numbers: ArrayLike<number>): UnitVector {
  // Dividing by the largest number first keeps the squares from overflowing.
  const largest = largestIn(numbers) || 1;
  const vector = new Float32Array(numbers.length);
  for (let i = 0; i < vector.length; i++) vector[i] = numbers[i] / largest;
  const length = lengthOf(vector) || 1;
  for (let i = 0; i < vector.length; i++) vector[i] /= length;
  return vector;
}

export function rowOf(vector: UnitVector): Buffer {
  const row = Buffer.allocUnsafe(rowBytes(vector.length));
  const largest = largestIn(vector) || 1;
  let squares = 0;
  for (let i = 0; i < vector.length; i++) {
    const byte = Math.round((vector[i] / largest) * LARGEST_BYTE);
    row[SCALE_BYTES + i] = byte;
    squares += byte * byte;
  }
  row.writeFloatLE(1 / (Math.sqrt(squares) || 1));
  return row;
}

/** A stored vector. It is a view of its row, and copies nothing. */
export class StoredVector {
  readonly bytes: Int8Array;
  private readonly scale: number;

  constructor(data: Buffer, at: number, dimensions: number) {
    this.scale = data.readFloatLE(at);
    this.bytes = new Int8Array(data.buffer, data.byteOffset + at + SCALE_BYTES, dimensions);
  }

  /** With a vector of length 1, this is their cosine. */
  dot(vector: Float32Array): number {
    const { bytes } = this;
    // With two sums, the processor need not wait for one addition before it starts the next.
    let even = 0;
    let odd = 0;
    let i = 0;
    for (; i + 1 < bytes.length; i += 2) {
      even += bytes[i] * vector[i];
      odd += bytes[i + 1] * vector[i + 1];
    }
    if (i < bytes.length) even += bytes[i] * vector[i];
    return (even + odd) * this.scale;
  }

  addTo(sum: Float32Array, weight: number): void {
    const { bytes, scale } = this;
    for (let i = 0; i < bytes.length; i++) sum[i] += bytes[i] * scale * weight;
  }
}

/** There must be at least one vector. */
export function sumOf(vectors: StoredVector[]): Float32Array {
  const sum = new Float32Array(vectors[0].bytes.length);
  for (const vector of vectors) vector.addTo(sum, 1);
  return sum;
}
