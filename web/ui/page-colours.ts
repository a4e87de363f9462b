// Lets an element blend into whatever page holds it, though that page may never have heard of `color-scheme`.

let canvas: OffscreenCanvasRenderingContext2D | undefined;

/** Red, green, blue and opacity, from 0 to 255. A canvas reads every notation that CSS has. */
function channelsOf(colour: string): Uint8ClampedArray {
  canvas ??= new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })!;
  canvas.clearRect(0, 0, 1, 1);
  canvas.fillStyle = colour;
  canvas.fillRect(0, 0, 1, 1);
  return canvas.getImageData(0, 0, 1, 1).data;
}

function isLight(colour: string): boolean {
  const [red, green, blue] = channelsOf(colour);
  return 0.299 * red + 0.587 * green + 0.114 * blue > 140;
}

function backgroundBehind(element: Element | null): string | undefined {
  if (!element) return undefined;
  const { backgroundColor } = getComputedStyle(element);
  if (channelsOf(backgroundColor)[3] === 255) return backgroundColor;
  return backgroundBehind(element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host ?? null);
}

/** Gives `frame` the colours of the page around `host`: the properties that the palette in controls.ts starts from. */
export function takePageColours(host: Element, frame: HTMLElement): void {
  const { color, accentColor } = getComputedStyle(host);
  const isDark = isLight(color);
  const background = backgroundBehind(host);
  // Text over a picture or a gradient says more than whatever colour lies beneath that.
  const suitsText = background !== undefined && isLight(background) !== isDark;
  frame.style.colorScheme = isDark ? "dark" : "light";
  frame.style.setProperty("--page-text", color);
  frame.style.setProperty("--page-background", suitsText ? background : "Canvas");
  frame.style.setProperty("--page-accent", accentColor === "auto" ? "" : accentColor);
}
