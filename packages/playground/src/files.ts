import { decodeText } from '@couenne-ts/nl';

/** An open file. One that the editor cannot show keeps its bytes. */
export interface ModelFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

const KINDS = ['mod', 'dat', 'nl', 'col', 'row'] as const;
export type FileKind = (typeof KINDS)[number];

const MOST_EDITABLE_BYTES = 8_000_000;
const BINARY_NL_MARKS = 'bhz';

/** By the extension, except that an `.nl` header pasted into a model file makes that an `.nl` file. */
export function kindOf({ name, content }: ModelFile): FileKind | undefined {
  const kind = KINDS.find((extension) => name.toLowerCase().endsWith(`.${extension}`));
  return kind === 'mod' && typeof content === 'string' && /^g\d+[ \t]+\d/.test(content) ? 'nl' : kind;
}

export function fileOf(name: string, bytes: Uint8Array): ModelFile {
  const raw = { name, content: bytes };
  const binary = kindOf(raw) === 'nl' && BINARY_NL_MARKS.includes(String.fromCharCode(bytes[0]).toLowerCase());
  return binary || bytes.length > MOST_EDITABLE_BYTES ? raw : { name, content: decodeText(bytes) };
}

export function textOf({ content }: ModelFile): string {
  return typeof content === 'string' ? content : decodeText(content);
}

export function stubOf({ name }: ModelFile): string {
  return name.replace(/\.[^.]*$/, '');
}

export function holdsModel(file: ModelFile): boolean {
  return kindOf(file) === 'mod' || kindOf(file) === 'nl';
}

/** Models first: a file dialog gives files in an order of its own, and data must follow its declarations. */
export function inReadingOrder(files: readonly ModelFile[]): ModelFile[] {
  return files.toSorted((a, b) => Number(holdsModel(b)) - Number(holdsModel(a)));
}

/** Why these files do not make one model, if they do not. */
export function objectionTo(files: readonly ModelFile[]): string | undefined {
  const unknown = files.find((file) => !kindOf(file));
  if (unknown) return `${unknown.name} is not named like a .mod, .dat, .nl, .col or .row file`;
  const nl = files.find((file) => kindOf(file) === 'nl');
  const [model] = nl ? [nl] : files.filter(holdsModel);
  if (!model) return 'a .mod or .nl file is needed';
  const companions: unknown[] = nl ? ['col', 'row'] : ['mod', 'dat'];
  const stray = files.find((file) => file !== model && !companions.includes(kindOf(file)));
  return stray && `${stray.name} cannot be read together with ${model.name}`;
}
