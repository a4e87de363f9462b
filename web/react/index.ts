// <orrery-editor> and <orrery-studio> as React components, for React 18 and later.
//
// Everything that a page gives them travels as attributes, since those survive server rendering and hydration, and
// properties do not.
import {
  createElement,
  type CSSProperties,
  type DetailedHTMLProps,
  type ForwardedRef,
  forwardRef,
  type HTMLAttributes,
  type RefObject,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
} from "react";
import type { Dialect } from "../../src/syntax/dialect.ts";
import { stringifyExactly } from "../../src/text/exact-json.ts";
import type { Declarations } from "../editor/declarations.ts";
import type { EditorDiagnostic, OrreryEditor as EditorElement } from "../editor/module.ts";
import "../studio/module.ts";
import type { OrreryStudio as StudioElement, SavedDetail, StudioSettings } from "../studio/types.ts";

export type { EditorDiagnostic, EditorElement, SavedDetail, StudioElement };

interface BoxProps {
  id?: string;
  className?: string;
  style?: CSSProperties;
}

export interface EditorProps extends BoxProps, Declarations {
  /** Update it in `onChange`, as for a `<textarea>`. */
  value?: string;
  /** The first text, for an editor that keeps its own. */
  defaultValue?: string;
  name?: string;
  label?: string;
  placeholder?: string;
  dialect?: Dialect;
  theme?: "light" | "dark";
  workerSrc?: string;
  strict?: boolean;
  hints?: boolean;
  wrap?: boolean;
  required?: boolean;
  readOnly?: boolean;
  disabled?: boolean;
  onChange?: (value: string) => void;
  onDiagnostics?: (diagnostics: EditorDiagnostic[]) => void;
}

export interface StudioProps extends BoxProps, StudioSettings {
  /** Called whenever the studio needs a token. What it gives is used in place of `token`. */
  getToken?: () => Promise<string>;
  onSaved?: (saved: SavedDetail) => void;
  onNavigate?: (script: string | undefined) => void;
}

/** React 18 warns of a layout effect on a server, where no effect runs anyway. */
const useBrowserEffect = globalThis.document ? useLayoutEffect : useEffect;

function useElement<Element extends HTMLElement>(forwarded: ForwardedRef<Element>): RefObject<Element> {
  const element = useRef<Element>(null);
  useImperativeHandle(forwarded, () => element.current!, []);
  return element as RefObject<Element>;
}

function useListener<Detail>(element: RefObject<HTMLElement>, type: string, listener: (detail: Detail) => void): void {
  useBrowserEffect(() => {
    const target = element.current!;
    const handle = (event: Event): void => listener((event as CustomEvent<Detail>).detail);
    target.addEventListener(type, handle);
    return () => target.removeEventListener(type, handle);
  });
}

const useJson = (value: unknown): string | undefined =>
  useMemo(() => (value === undefined ? undefined : stringifyExactly(value)), [value]);

const flag = (isOn: boolean | undefined): true | undefined => isOn || undefined;

export const OrreryEditor = forwardRef<EditorElement, EditorProps>(function OrreryEditor(props, forwarded) {
  const { value, defaultValue, onChange, onDiagnostics, className, workerSrc, readOnly, ...others } = props;
  const {
    contextSchema,
    resultSchema,
    functions,
    modules,
    packages,
    strict,
    hints,
    wrap,
    required,
    disabled,
    ...plain
  } = others;
  const element = useElement(forwarded);
  const firstValue = useRef(defaultValue);
  useListener(element, "change", () => onChange?.(element.current!.value));
  useListener(element, "diagnostics", (diagnostics: EditorDiagnostic[]) => onDiagnostics?.(diagnostics));
  // React leaves an attribute alone if it set the same text last time, though the user may have typed since.
  useBrowserEffect(() => {
    if (value !== undefined && element.current!.value !== value) element.current!.value = value;
  });
  return createElement("orrery-editor", {
    ...plain,
    ref: element,
    class: className,
    value: value ?? firstValue.current,
    "worker-src": workerSrc,
    "context-schema": useJson(contextSchema),
    "result-schema": useJson(resultSchema),
    functions: useJson(functions),
    modules: useJson(modules),
    packages: useJson(packages),
    strict: flag(strict),
    hints: flag(hints),
    wrap: flag(wrap),
    required: flag(required),
    readonly: flag(readOnly),
    disabled: flag(disabled),
  });
});

export const OrreryStudio = forwardRef<StudioElement, StudioProps>(function OrreryStudio(props, forwarded) {
  const { getToken, onSaved, onNavigate, className, tokenUrl, workerSrc, ...plain } = props;
  const element = useElement(forwarded);
  const renew = (): void => void getToken?.().then((token) => element.current?.setAttribute("token", token));
  useListener(element, "token-needed", renew);
  useListener(element, "saved", (saved: SavedDetail) => onSaved?.(saved));
  useListener(element, "navigate", ({ script }: { script?: string }) => onNavigate?.(script));
  // Before hydration the studio may have asked with nobody listening.
  useEffect(() => {
    if (!element.current!.hasAttribute("token")) renew();
  }, []);
  return createElement("orrery-studio", {
    ...plain,
    ref: element,
    class: className,
    "token-url": tokenUrl,
    "worker-src": workerSrc,
  });
});

type Tag<Element, Texts extends string, Flags extends string = never> = DetailedHTMLProps<
  HTMLAttributes<Element>,
  Element
> & {
  [Name in Texts | "class" | "worker-src"]?: string;
} & { [Name in Flags]?: true | "" };

declare module "react" {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- it is how React's types are extended
  namespace JSX {
    /** The bare tags, whose declarations are JSON text. */
    interface IntrinsicElements {
      "orrery-editor": Tag<
        EditorElement,
        | "value"
        | "name"
        | "label"
        | "placeholder"
        | "theme"
        | "dialect"
        | "context-schema"
        | "result-schema"
        | "functions"
        | "modules"
        | "packages",
        "strict" | "hints" | "wrap" | "required" | "readonly" | "disabled"
      >;
      "orrery-studio": Tag<StudioElement, "url" | "token" | "token-url" | "contract" | "script" | "tenant">;
    }
  }
}
