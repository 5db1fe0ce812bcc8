type ArrayOver<View> = new (buffer: SharedArrayBuffer) => View;

/** A zeroed typed array that other threads see, rather than copy, when it is sent to them. */
export function sharedArray<View>(
  Type: ArrayOver<View> & { readonly BYTES_PER_ELEMENT: number },
  length: number,
): View {
  return new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));
}

/** Plain data with each of its typed arrays copied to shared memory, unless it is there already. */
export function inSharedMemory<Data>(data: Data): Data {
  if (ArrayBuffer.isView(data)) {
    if (data.buffer instanceof SharedArrayBuffer) return data;
    const buffer = new SharedArrayBuffer(data.byteLength);
    new Uint8Array(buffer).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    return new (data.constructor as ArrayOver<Data>)(buffer);
  }
  if (Array.isArray(data)) return data.map(inSharedMemory) as Data;
  if (Object.prototype.toString.call(data) !== '[object Object]') return data;
  const fields = Object.entries(data as Record<string, unknown>);
  return Object.fromEntries(fields.map(([key, value]) => [key, inSharedMemory(value)])) as Data;
}
