// Types for the tags in React and Vue. In a declaration file, adding to a module that is not installed is no error.
import type { LitElement } from 'lit';
import type { ChildTags } from './children/index.js';
import type { ProteinShaderEventDetails } from './events.js';

type Tag = Extract<
  keyof HTMLElementTagNameMap,
  keyof ChildTags | 'protein-shader' | 'protein-sequence' | 'protein-pae'
>;

type Hyphenated<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Hyphenated<Rest>}`
  : '';
type Capitalized<Name> = Name extends `${infer First}-${infer Rest}`
  ? `${Capitalize<First>}${Capitalize<Rest>}`
  : Capitalize<Name & string>;

type Settable<Target> = {
  [Name in keyof Target]-?: Target[Name] extends (...values: never[]) => unknown ? never : Name;
}[Exclude<keyof Target, keyof LitElement | 'stats' | 'alignment' | 'contacts' | 'value' | 'result'> &
  (Target extends { load: unknown } ? Exclude<keyof Target, 'structure'> : unknown)];

/** Each setting, by its property's name and by its attribute's. A number may be written as text. */
type Writable<Target> = {
  [Name in Settable<Target> as Name | Hyphenated<Name>]?:
    | Target[Name]
    | (number extends Target[Name] ? `${number}` : never)
    | (Name extends 'alignTo' ? true : never)
    | (Name extends 'turn' ? number : never)
    | (Name extends 'model' ? 'all' : never)
    | (Name extends 'outline' | 'occlusion' | 'fog' ? boolean : never)
    | (Name extends 'outline' | 'occlusion' | 'fog' | 'spin' | 'play' | 'surface' | 'lengths' ? '' : never);
};

type Listener<Type extends keyof ProteinShaderEventDetails> = (
  event: CustomEvent<ProteinShaderEventDetails[Type]>,
) => void;

type ReactProps<Target, Common> = Omit<Common, 'ref' | keyof Writable<Target>> &
  Writable<Target> & { [Type in keyof ProteinShaderEventDetails as `on${Type}`]?: Listener<Type> } & {
    ref?: { current: Target | null } | ((element: Target | null) => void) | null;
  };

type VueProps<Target> = Partial<Record<'class' | 'style' | 'id' | 'hidden' | 'key' | 'ref', unknown>> &
  Writable<Target> & { [Type in keyof ProteinShaderEventDetails as `on${Capitalized<Type>}`]?: Listener<Type> };

type VueTags = {
  [Name in Tag]: new () => HTMLElementTagNameMap[Name] & { $props: VueProps<HTMLElementTagNameMap[Name]> };
};

/** The props of a `<div>`, found without naming any of React's types. */
type ReactTag<Name extends Tag, Tags> = ReactProps<HTMLElementTagNameMap[Name], Tags['div' & keyof Tags]>;

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'protein-shader': ReactTag<'protein-shader', IntrinsicElements>;
      'protein-structure': ReactTag<'protein-structure', IntrinsicElements>;
      'protein-data': ReactTag<'protein-data', IntrinsicElements>;
      'protein-legend': ReactTag<'protein-legend', IntrinsicElements>;
      'protein-sequence': ReactTag<'protein-sequence', IntrinsicElements>;
      'protein-pae': ReactTag<'protein-pae', IntrinsicElements>;
      'protein-map': ReactTag<'protein-map', IntrinsicElements>;
      'protein-angle': ReactTag<'protein-angle', IntrinsicElements>;
      'protein-site': ReactTag<'protein-site', IntrinsicElements>;
      'protein-interface': ReactTag<'protein-interface', IntrinsicElements>;
      'protein-membrane': ReactTag<'protein-membrane', IntrinsicElements>;
      'protein-contacts': ReactTag<'protein-contacts', IntrinsicElements>;
      'protein-layer': ReactTag<'protein-layer', IntrinsicElements>;
      'protein-step': ReactTag<'protein-step', IntrinsicElements>;
      'protein-label': ReactTag<'protein-label', IntrinsicElements>;
      'protein-shape': ReactTag<'protein-shape', IntrinsicElements>;
      'protein-distance': ReactTag<'protein-distance', IntrinsicElements>;
    }
  }
}

declare module 'vue' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- this adds the tags to Vue's own interface
  interface GlobalComponents extends VueTags {}
}

export {};
