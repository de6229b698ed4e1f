// Finds the examples of the manual, for the tests in the browser and in Node alike.

/** What an example is, and so which test runs it. One that no test would run has no kind. */
function kindOf(language, code, isPackageFile) {
  if (language === 'html' && code.includes('<protein-')) return 'tags';
  if (isPackageFile) return 'package file';
  if (language === 'html' && code.startsWith('<link rel="preload"')) return 'preload';
  if (language === 'js') return code.includes("from 'node:") ? 'node script' : 'page script';
  return { sh: 'shell', python: 'python' }[language];
}

/** The blocks of code in a page. A block without a language is a diagram. */
export function examplesIn(markdown) {
  const blocks = markdown.matchAll(/(<!-- test\/package\/\S+ -->\n\n)?^ *```(\w*)\n([^]*?)^ *```/gm);
  return [...blocks]
    .filter(([, , language]) => language)
    .map(({ 1: comment, 2: language, 3: code, index }) => ({
      kind: kindOf(language, code, !!comment),
      code,
      line: markdown.slice(0, index).split('\n').length,
    }));
}
