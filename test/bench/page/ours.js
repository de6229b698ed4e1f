import { readPixel } from './tools.js';

export async function open(box, { script, url, style, assembly = '' }) {
  // The element does not hand out its WebGL context, so it is caught as it is made.
  let gl;
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    const context = getContext.call(this, type, options);
    if (type === 'webgl2') gl = context;
    return context;
  };

  await import(script);
  const element = document.createElement('protein-shader');
  const attributes = { src: url, 'visual-style': style, assembly, quality: 'full', loading: 'eager' };
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  await new Promise((resolve, reject) => {
    element.addEventListener('load', resolve);
    element.addEventListener('error', ({ detail }) => reject(new Error(detail?.message ?? detail?.error?.message)));
    box.append(element);
  });
  await element.rendered();
  return {
    turn(degrees) {
      element.rotate(degrees, 0);
      return element.rendered();
    },
    zoom(factor) {
      element.zoom(factor);
      return element.rendered();
    },
    finish: () => readPixel(gl),
  };
}
