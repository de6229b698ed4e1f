import { adoptStyles, supportsAdoptingStyleSheets, type CSSResult } from 'lit';

const lastStyles = new WeakMap<Element, CSSResult[]>();

/**
 * Styles an element's shadow tree in whichever document it is. Without `styles` it restores the last, which a move to
 * another document takes away.
 */
export function setStyles(element: Element, styles = lastStyles.get(element)): void {
  const view = element.ownerDocument.defaultView;
  if (styles) lastStyles.set(element, styles);
  if (!styles || !view) return;
  if (view === window || !supportsAdoptingStyleSheets) return adoptStyles(element.shadowRoot!, styles);
  // Any other document refuses Lit's sheets, and a strict Content-Security-Policy would refuse a `<style>`.
  element.shadowRoot!.adoptedStyleSheets = styles.map(({ cssText }) => {
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(cssText);
    return sheet;
  });
}
