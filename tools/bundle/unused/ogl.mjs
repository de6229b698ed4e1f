// What we never reach in OGL. The form is described in ../trim.mjs.
/** OGL calls these through its renderer, for the sake of WebGL 1. */
const WEBGL_2 = [/this\.gl\.renderer\.(\w+(VertexArray|Instanced|Divisor)|drawBuffers)/, 'this.gl.$1'];

const ogl = {
  version: '1.0.11',
  names:
    /^(render|sort\w+|getRenderList|setSize|setViewport|setScissor|dpr|alpha|autoClear|webgl|isWebgl2|premultipl\w+|\w*[sS]tencil\w*|\w*[bB]lendEquation|\w*[fF]rontFace|flipFaces|transparent|depth(Write|Func|Mask)|setDepth\w+|(compute)?[bB]ound(s|ing\w+)|getPosition|setIndex|setInstancedCount|updateAttribute|data|usage|unpackAlignment|level|onUpdate|depthBuffer|normalized|maxTextureUnits|\w+(VertexArray|Instanced|Divisor)(?<!isInstanced)|drawBuffers|extensions)$/,
  files: {
    'src/core/Renderer.js': {
      drop: [
        /(render|getRenderList|sort\w+|setSize|setViewport|setScissor|setStencil\w+|setBlendEquation|setFrontFace|setDepth\w+)\(/,
        /(width|height|dpr|alpha|depth|stencil|antialias|premultipliedAlpha|preserveDrawingBuffer) =/,
        /(powerPreference|autoClear|webgl) =|const attributes/,
        /this\.(dpr|alpha|color|depth|stencil|premultipliedAlpha|autoClear|id|isWebgl2) =|this\.setSize/,
        /this\.state\.(blendEquation|frontFace|premultiplyAlpha|unpackAlignment|depth\w+) =/,
        /if \((!this\.gl|this\.isWebgl2|webgl2Func .*)\)|this\.getExtension\('\w+_compress/,
        /this\.\w+ = this\.getExtension\('\w+', |this\.state\.blendFunc|this\.extensions =|if \(!this\.extensions/,
        /this\.state\.viewport =|this\.parameters\.maxTextureUnits =/,
        /return this\.extensions\[extension\]\[/,
      ],
      // The canvas comes with its WebGL 2 context and its size.
      assume: [
        [/webgl === 2|!webgl2Func/, 'true'],
        [/attributes/, 'undefined'],
        [/srcAlpha !== undefined|this\.state\.blendFunc\.src === src &&[^]*/, 'false'],
        [/this\.extensions\[extension\]/, 'this.gl.getExtension(extension)'],
      ],
    },
    'src/core/Geometry.js': {
      // We fill every buffer ourselves, and give its type and count.
      drop: [
        /(getPosition|computeBounding\w+|setIndex|setInstancedCount|updateAttribute)\(/,
        /attr\.(id|type|count|needsUpdate|usage) =/,
        // Each draw sets its own range and number of instances.
        /if \((!gl\.canvas|!attr\.buffer|type === \d+|attr\.divisor|!this\.attributes\[name\])\)/,
        /this\.instancedCount = 0|attr\.normalized =/,
        /program\.attributeLocations\.forEach\(\(location, \{ name \}/,
      ],
      assume: [
        WEBGL_2,
        [/attr\.normalized/, 'false'],
        [/attr\.size \/ numLoc/, 'attr.size'],
        [/(attr\.(stride|offset)) \+ .*/, '$1'],
      ],
    },
    'src/core/Program.js': {
      drop: [
        /(setStencil\w+|setBlendEquation)\(|(transparent|frontFace|depthWrite|depthFunc) =/,
        /this\.(transparent|frontFace|blendEquation|stencil\w+|depthWrite|depthFunc) =/,
        /this\.gl\.renderer\.set(Stencil\w+|BlendEquation|FrontFace|Depth\w+)\(/,
        /if ?\((!gl\.canvas|!vertex|!fragment|src\)|flipFaces|this\.transparent|this\.stencilFunc)/,
        // A shader that does not compile still fails to link, with a warning. Asking each for its log waits for the GPU.
        /if \((this\.gl\.getShaderInfoLog|!uniform\) \{)/,
        // Uniforms are floats and samplers, as ../glsl-names.mjs checks.
        /case (5124|36306|35680|3567[0-4]|3566[7-9]):/,
        // No uniform is a structure, or an array of arrays or of textures.
        /this\.blendFunc\.\w+Alpha =/,
        /for \(const component|uniform\.nameComponents =|if \(uniform\.value\.length &&/,
      ],
      assume: [
        [/value\.length \? gl\.\w+.* : (.*)/, '$1'],
        [/value\.length \? flatten.*/, 'value'],
        [/warn\((.*)\)/, 'console.warn($1)'],
        [
          /this\.gl\.renderer\.setBlendFunc\(.*/,
          'this.gl.renderer.setBlendFunc(this.blendFunc.src, this.blendFunc.dst)',
        ],
        [/uniform && uniform\.value === undefined/, 'false'],
      ],
    },
    'src/core/Texture.js': {
      drop: [
        /(premultiplyAlpha|unpackAlignment|level) =/,
        /this\.(premultiplyAlpha|unpackAlignment|level) =|this\.onUpdate|this\.state\b/,
        /if \(this\.(premultiplyAlpha|unpackAlignment) /,
      ],
      assume: [
        [/this\.target === this\.gl\.TEXTURE_CUBE_MAP|this\.image\.isCompressedTexture/, 'false'],
        [/!this\.gl\.renderer\.isWebgl2/, 'false'],
        [/this\.level/, '0'],
        // Only bytes make a volume, and a texture without an image has a size.
        [/this\.gl\.texImage3D\(.*, null\)|this\.gl\.texImage2D\(.*emptyPixel\)/, 'undefined'],
        // A texture is filled once.
        [/this\.(\w+) !== this\.state\.\1/, 'true'],
        [/this\.target === this\.gl\.TEXTURE_2D_ARRAY \|\| .*/, 'true'],
      ],
    },
    'src/core/RenderTarget.js': {
      // We attach a depth texture of our own.
      drop: [
        /setSize\(|if \(depthTexture &&|this\.(depth|stencil) =/,
        /(depth|stencil|depthTexture|wrapR|unpackAlignment|premultiplyAlpha)( =|$)/,
      ],
      assume: [WEBGL_2],
    },
  },
};

export default { ogl };
