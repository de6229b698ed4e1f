/** Hands on a file that is dropped on an element, while that is allowed. */
export function acceptDrops(element: HTMLElement, isAllowed: () => boolean, open: (file: File) => void): void {
  for (const type of ['dragover', 'drop'] as const) {
    element.addEventListener(type, (event) => {
      if (!isAllowed() || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const [file] = event.dataTransfer.files;
      if (file && type === 'drop') open(file);
    });
  }
}
