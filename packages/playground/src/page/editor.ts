import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { kindOf, type ModelFile } from '../files.js';
import type { Fault } from '../solver/messages.js';
import { amplLanguage } from './ampl-language.js';
import { byId, element } from './dom.js';

interface Tab {
  readonly file: ModelFile;
  /** Stale for the active tab, whose state the view holds. */
  state: EditorState;
  edited: boolean;
}

/** The word at the fault's column, or else its whole line. */
function diagnosticOf(doc: Text, { reason, line = 1, column }: Fault): Diagnostic {
  const { from: start, to: end } = doc.line(Math.min(line, doc.lines));
  const from = Math.min(end, start + (column ?? 1) - 1);
  const word = /^(?:\w+|.?)/.exec(doc.sliceString(from, end))?.[0] ?? '';
  return { from, to: column === undefined ? end : from + word.length, severity: 'error', message: reason };
}

/** The open files, each with its own text, selection and undo history. */
export class Editor {
  private readonly view = new EditorView({ parent: byId('editor') });
  private readonly language = amplLanguage();
  private tabs: Tab[] = [];
  private active?: Tab;
  private fault?: Fault;

  constructor(private readonly onChange: () => void) {
    byId('close-file').onclick = () => this.closeActive();
  }

  get files(): ModelFile[] {
    return this.tabs.map((tab) => {
      const { doc } = tab === this.active ? this.view.state : tab.state;
      return tab.edited ? { name: tab.file.name, content: doc.toString() } : tab.file;
    });
  }

  get edited(): boolean {
    return this.tabs.some((tab) => tab.edited);
  }

  /** Opens files in place of all others, or else beside them. False if the user would rather keep some edits. */
  open(files: readonly ModelFile[], replaceAll: boolean): boolean {
    const leaving = this.tabs.filter((tab) => replaceAll || files.some(({ name }) => name === tab.file.name));
    if (!this.mayDiscard(leaving)) return false;
    const added = files.map((file) => ({ file, state: this.stateOf(file), edited: false }));
    this.tabs = this.tabs.filter((tab) => !leaving.includes(tab)).concat(added);
    this.showTabs(added[0]);
    return true;
  }

  /** Underlines a fault, in place of the last one. */
  mark(fault: Fault | undefined): void {
    this.fault = fault;
    const { state } = this.view;
    const isHere = fault?.line !== undefined && fault.file === this.active?.file.name && !state.readOnly;
    this.view.dispatch(setDiagnostics(state, isHere ? [diagnosticOf(state.doc, fault)] : []));
  }

  goTo(fault: Fault): void {
    const tab = this.tabs.find(({ file }) => file.name === fault.file);
    if (!tab) return;
    this.activate(tab);
    this.view.dispatch({ selection: { anchor: diagnosticOf(this.view.state.doc, fault).from }, scrollIntoView: true });
    this.view.focus();
  }

  private mayDiscard(tabs: readonly Tab[]): boolean {
    const names = tabs.filter((tab) => tab.edited).map((tab) => tab.file.name);
    return names.length === 0 || confirm(`Discard your changes to ${names.join(', ')}?`);
  }

  private closeActive(): void {
    if (!this.active || !this.mayDiscard([this.active])) return;
    this.tabs = this.tabs.filter((tab) => tab !== this.active);
    this.showTabs(this.tabs[0]);
    this.view.focus();
    this.onChange();
  }

  private showTabs(active: Tab): void {
    const buttons = this.tabs.map((tab) => {
      const button = element('button', tab.file.name);
      button.onclick = () => this.activate(tab);
      return button;
    });
    byId('tabs').replaceChildren(...buttons);
    byId('close-file').hidden = this.tabs.length < 2;
    this.activate(active);
  }

  private activate(tab: Tab): void {
    if (this.active) this.active.state = this.view.state;
    this.active = tab;
    this.view.setState(tab.state);
    this.mark(this.fault);
    this.tabs.forEach((each, i) => byId('tabs').children[i].setAttribute('aria-current', String(each === tab)));
  }

  private stateOf(file: ModelFile): EditorState {
    const { name, content } = file;
    const label = EditorView.contentAttributes.of({ 'aria-label': `Text of ${name}` });
    if (typeof content !== 'string') {
      const words = `${name} (${content.length} bytes) is binary or too large to edit here. It can still be solved.`;
      return EditorState.create({ extensions: [label, EditorState.readOnly.of(true), placeholder(words)] });
    }
    const isAmpl = kindOf(file) === 'mod' || kindOf(file) === 'dat';
    return EditorState.create({
      doc: content,
      extensions: [
        label,
        lintGutter(),
        lineNumbers(),
        highlightActiveLineGutter(),
        history(),
        bracketMatching(),
        // Tab is left unbound, so that it moves the focus on.
        keymap.of([...defaultKeymap, ...historyKeymap]),
        isAmpl ? this.language : [],
        EditorView.updateListener.of(({ docChanged }) => {
          if (!docChanged || !this.active) return;
          this.active.edited = true;
          this.onChange();
        }),
      ],
    });
  }
}
