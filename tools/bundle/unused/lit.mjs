// What we never reach in Lit, whose readable development build is the one bundled. The form is described in ../trim.mjs.

const DEVELOPMENT = [/DEV_MODE|NODE_MODE|ENABLE_\w+|debugLogEvent/, 'undefined'];
const POLYFILLS = /(const )?polyfillSupport|\(global\.\w+Versions \?\?=/;

const reactiveElement = {
  version: '2.1.2',
  names:
    /^(addInitializer|getProperty\w+|finalizeStyles|removeController|shouldUpdate|willUpdate|scheduleUpdate|getUpdateComplete|hostUpdate|reflect|converter|state|useDefault|hasChanged|type|cssText)$/,
  files: {
    'development/reactive-element.js': {
      // Our properties have their own accessors, take an attribute's text as it is, and are never reflected.
      drop: [
        POLYFILLS,
        /(static )?(addInitializer|getProperty\w+|finalizeStyles|__attributeNameForProperty)\(/,
        /(removeController|shouldUpdate|willUpdate|scheduleUpdate|getUpdateComplete)\(/,
        /(__propertyToAttribute|_\$changeProperty)\(|this\.__reflectingPropert\w+ (&&)?=/,
        /this\.(willUpdate|constructor\._initializers|_\$changedProperties =)|.*c\.hostUpdate\?/,
        /if \((options\.state|!options\.noAccessor|this\.prototype\.hasOwn|superCtor\._init|name !== undefined)/,
        /Symbol\.metadata|global\.litPropertyMetadata|const metadata|if \(metadata/,
        /const \{ is,|const (trustedTypes|emptyStringFor\w+|converter|options = ctor)|if \(elementProperties\.size/,
      ],
      assume: [
        DEVELOPMENT,
        [/getPrototypeOf/, 'Object.getPrototypeOf'],
        [/\[\s*\.\.\.getOwnPropertyNames[^]*/, 'Object.keys(props)'],
        [/JSCompiler_renameProperty\(('\w+').*/, '$1'],
        [/defaultPropertyDeclaration/, 'undefined'],
        [/this\.finalizeStyles\(this\.styles\)/, 'this.styles ? [this.styles].flat() : []'],
        [/this\.__attributeNameForProperty\(p, options\)/, 'options.attribute || undefined'],
        [/propName !== undefined && .*/, 'propName'],
        [/converter\.fromAttribute\([^]*|convertedValue \?\?[^]*/, 'value'],
        [/this\.scheduleUpdate\(\)/, 'this.performUpdate()'],
        [/this\.getUpdateComplete\(\)/, 'this.__updatePromise'],
        [/this\.shouldUpdate\(\w+\)/, 'true'],
        [/this\._\$changedProperties/, 'undefined'],
      ],
    },
    'development/css-tag.js': {
      // Every browser since Safari 16.4 adopts style sheets, and only `css` makes ours.
      drop: [/if \(safeToken|this\['_\$cssResult\$'\]|this\._strings =|const strings = this|toString\(/],
      assume: [
        [/global\.ShadowRoot &&[^]*|supportsAdoptingStyleSheets/, 'true'],
        [/s instanceof CSSStyleSheet|strings !== undefined && .*|cacheable/, 'false'],
        [/textFromCSSResult\(v\)/, 'v.cssText ?? v'],
        [/constructionToken/, 'undefined'],
      ],
    },
  },
};

const litElement = {
  version: '4.2.2',
  files: {
    'development/lit-element.js': {
      // Only directives ask whether their part is connected.
      drop: [POLYFILLS, /LitElement\[|global\.litElementHydrate|(dis)?connectedCallback\(|if \(!this\.hasUpdated/],
      assume: [DEVELOPMENT],
    },
  },
};

const litHtml = {
  version: '3.3.3',
  files: {
    'development/directive.js': null,
    'development/static.js': null,
    'development/lit-html.js': {
      // Templates are `html` with no directive. They bind whole attributes, and nothing in a comment or in raw text.
      drop: [
        POLYFILLS,
        /get (_\$isConnected|parentNode|startNode|endNode|tagName)\(|setConnected\(|this\._\$notifyConnection/,
        /this\.(_\$disconnectableChildren|_\$parent|__isConnected|type) =/,
        /if \(rawTextElement\.test|let i = -1|while \(\(i = node\.data/,
        /constructor\((element, name, strings, parent, options)?\) \{\s+super\(/,
        /export const (svg|mathml) =|rawTextEndRegex = undefined/,
      ],
      assume: [
        DEVELOPMENT,
        [/resolveDirective\(this, ([^,]+?)(, .*)?\)/, '$1'],
        [/type === (SVG|MATHML)_RESULT|templatePart\.type === ELEMENT_PART|name\.startsWith\(marker\)/, 'false'],
        [/match\[(COMMENT_START|DYNAMIC_TAG_NAME)\] (=== '!--'|!== undefined)/, 'false'],
        [/regex === comment2?EndRegex/, 'false'],
        [/typeof type === 'number'|typeof this\._\$committedValue === 'function'/, 'true'],
        [/newListener\.(capture|once|passive) !==\s+oldListener\.\w+/, 'false'],
        [/strings\.length > 2 \|\| .*|part\.strings !== undefined|!isArray\(tsa\) \|\| .*/, 'false'],
        [/strings === undefined/, 'true'],
        [/options\?\.creationScope/, 'undefined'],
        [/newListener === noChange|value\.nodeType !== undefined|noCommit/, 'false'],
        [/isIterable\(value\)/, 'isArray(value)'],
        [/wrap\(([\w.$]+)\)/, '$1'],
      ],
    },
  },
};

export default { '@lit/reactive-element': reactiveElement, 'lit-element': litElement, 'lit-html': litHtml };
