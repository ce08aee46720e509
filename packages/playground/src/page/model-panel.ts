import type { ModelFile } from '../files.js';
import { Job } from '../solver/job.js';
import type { Fault, Reply, Summary } from '../solver/messages.js';
import { byId, element } from './dom.js';
import type { Editor } from './editor.js';

const TYPING_PAUSE_MILLISECONDS = 500;
/** Nobody asked for the check, so it must not keep a core busy for long. */
const LONGEST_CHECK_SECONDS = 60;
const MOST_NOTES_SHOWN = 20;

/** Reads the open files in the background, and shows the model's summary or its first error. */
export class ModelPanel {
  private job?: Job;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly editor: Editor) {}

  checkSoon(): void {
    this.cancel();
    this.timer = setTimeout(() => this.check(this.editor.files), TYPING_PAUSE_MILLISECONDS);
  }

  checkNow(): void {
    this.showFault(undefined);
    this.showSummary([], ['Reading the model…']);
    this.check(this.editor.files);
  }

  showFault(fault: Fault | undefined): void {
    this.editor.mark(fault);
    const box = byId('fault');
    box.replaceChildren();
    if (!fault) return;
    if (fault.line !== undefined) {
      const column = fault.column === undefined ? '' : `, column ${fault.column}`;
      const place = element('button', `${fault.file}, line ${fault.line}${column}`);
      place.onclick = () => this.editor.goTo(fault);
      box.append(place, ': ');
    }
    box.append(fault.reason);
  }

  private check(files: readonly ModelFile[]): void {
    this.cancel();
    this.job = new Job({ kind: 'check', files }, (reply) => this.receive(reply));
    this.timer = setTimeout(() => {
      this.cancel();
      this.showSummary([], [`No summary: the model was not read and analysed within ${LONGEST_CHECK_SECONDS} s.`]);
    }, 1000 * LONGEST_CHECK_SECONDS);
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.job?.end();
  }

  private receive(reply: Reply): void {
    if (reply.kind === 'summary') {
      this.showSummary(reply.summary, reply.notes);
      if (reply.final) this.cancel();
      else this.showFault(undefined);
    } else if (reply.kind === 'fault' || reply.kind === 'crash') {
      this.cancel();
      this.showSummary([], []);
      this.showFault(reply.kind === 'fault' ? reply.fault : { reason: `internal error: ${reply.cause}` });
    }
  }

  private showSummary(summary: Summary, notes: readonly string[]): void {
    const entries = summary.map(([label, value]) => element('div', element('dt', label), element('dd', value)));
    byId('summary').replaceChildren(...entries);
    const shown = notes.slice(0, MOST_NOTES_SHOWN);
    if (notes.length > shown.length) shown.push(`… and ${notes.length - shown.length} more notes`);
    byId('notes').replaceChildren(...shown.map((note) => element('li', note)));
  }
}
