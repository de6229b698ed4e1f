import { adoptStyles, supportsAdoptingStyleSheets, type CSSResult } from 'lit';

/** Styles an element's shadow tree in whichever document it is. A move to another document takes the styles away. */
export function setStyles(element: Element, styles: CSSResult[]): void {
  const view = element.ownerDocument.defaultView;
  if (!view) return;
  if (view === window || !supportsAdoptingStyleSheets) return adoptStyles(element.shadowRoot!, styles);
  // Any other document refuses Lit's sheets, and a strict Content-Security-Policy would refuse a `<style>`.
  element.shadowRoot!.adoptedStyleSheets = styles.map(({ cssText }) => {
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(cssText);
    return sheet;
  });
}
