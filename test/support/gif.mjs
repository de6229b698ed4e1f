import omggif from 'omggif';

/** Each frame as it is shown, laid over those before it. */
function framesOf(bytes) {
  const reader = new omggif.GifReader(bytes);
  const { width, height } = reader;
  const pixels = Buffer.alloc(4 * width * height);
  return Array.from({ length: reader.numFrames() }, (_, index) => {
    const { delay, disposal } = reader.frameInfo(index);
    if (disposal > 1) throw new Error(`Frame ${index} is to be erased, which this reader does not do.`);
    reader.decodeAndBlitFrameRGBA(index, pixels);
    return { width, seconds: delay / 100, pixels: [...pixels] };
  });
}

/** Decodes a GIF for a test. It runs in Node, since WebKit has no `ImageDecoder`. */
export const gifPlugin = {
  name: 'gif-decoder',
  executeCommand: ({ command, payload }) => (command === 'decode-gif' ? framesOf(Buffer.from(payload)) : undefined),
};
