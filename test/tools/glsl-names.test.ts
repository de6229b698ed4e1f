import { expect } from '@open-wc/testing';
import { shortGlslNames } from '../../tools/bundle/glsl-names.mjs';

describe('shortGlslNames', () => {
  it('renames alike in every file, and leaves attributes, macros and swizzles', () => {
    const shaders = [
      'uniform vec2 uSize;float half_of(float x){return x*uSize.x;}',
      'in vec3 position;\n#ifdef INK\nvoid main(){float a=half_of(position.x);float step=a;}\n#endif\n',
    ];
    const { globals, rename } = shortGlslNames(shaders);
    expect(globals.get('uSize')).to.equal('uA');
    expect(shaders.map(rename)).to.eql([
      'uniform vec2 uA;float A(float a){return a*uA.x;}',
      'in vec3 position;\n#ifdef INK\nvoid main(){float a=A(position.x),b=a;}\n#endif\n',
    ]);
  });

  it('refuses what it could get wrong', () => {
    expect(() => shortGlslNames(['uniform float size;'])).to.throw('"size"');
    expect(() => shortGlslNames(['uniform ivec2 uSize;'])).to.throw('ivec2');
    expect(() => shortGlslNames(['struct Ray{vec3 from;};'])).to.throw('struct');
  });
});
