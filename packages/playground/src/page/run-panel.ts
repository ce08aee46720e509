import type { Model } from '@couenne-ts/nl';
import { type Answer, formatGap, formatGeneral, type Progress, solText } from '@couenne-ts/search';
import { type ModelFile, stubOf } from '../files.js';
import type { Fault } from '../solver/messages.js';
import { Run } from '../solver/run.js';
import { byId, download, element } from './dom.js';
import { Plot } from './plot.js';
import { SolutionTable } from './solution-table.js';

type Tone = 'idle' | 'busy' | 'proved' | 'unproved' | 'failed';

const NO_FIGURE = '–';

function toneOf({ result }: Answer): Tone {
  const status = result?.outcome.status ?? 'unsupported';
  if (status === 'unsupported') return 'failed';
  return status === 'limit' || status === 'unproved' ? 'unproved' : 'proved';
}

function figure(value: number | undefined, format: (value: number) => string): string {
  return value !== undefined && Number.isFinite(value) ? format(value) : NO_FIGURE;
}

/** Starts and stops runs, and shows their progress and answers. */
export class RunPanel {
  private readonly solveButton = byId<HTMLButtonElement>('solve');
  private readonly stopButton = byId<HTMLButtonElement>('stop');
  private readonly downloadButton = byId<HTMLButtonElement>('download');
  private readonly plot = new Plot(byId('plot'));
  private readonly table = new SolutionTable();
  private run?: Run;

  constructor(private readonly onFault: (fault: Fault) => void) {
    this.stopButton.onclick = () => this.stop();
  }

  start(files: readonly ModelFile[], timeLimit: number): void {
    if (this.run) return;
    this.clear();
    this.showStatus('busy', 'Solving…');
    const run = new Run(files, timeLimit, {
      onProgress: (progress) => this.showProgress(progress),
      onIncumbent: (model, { values, objective }) => {
        this.table.show(model, values);
        byId('objective').textContent = formatGeneral(objective, 8);
      },
      onWarning: (message) => byId('messages').append(element('li', `Warning: ${message}`)),
      onAnswer: (model, answer) => this.showAnswer(model, answer, `${stubOf(files[0])}.sol`),
      onFault: (fault) => {
        this.setRun(undefined);
        this.showStatus('failed', `Not solved: ${fault.reason}`);
        this.onFault(fault);
      },
    });
    this.setRun(run);
  }

  stop(): void {
    if (!this.run) return;
    this.showStatus('busy', 'Stopping…');
    this.run.stop();
  }

  clear(): void {
    this.run?.discard();
    this.setRun(undefined);
    this.showStatus('idle', 'Ready');
    this.showFigures({});
    this.plot.clear();
    this.table.clear();
    this.downloadButton.disabled = true;
    byId('messages').replaceChildren();
    byId('outdated').hidden = true;
  }

  markOutdated(): void {
    byId('outdated').hidden = !this.run && this.downloadButton.disabled;
  }

  private setRun(run: Run | undefined): void {
    this.run = run;
    const [usable, unusable] = run ? [this.stopButton, this.solveButton] : [this.solveButton, this.stopButton];
    usable.disabled = false;
    if (document.activeElement === unusable) usable.focus();
    unusable.disabled = true;
  }

  private showStatus(tone: Tone, words: string): void {
    byId('status').dataset.tone = tone;
    byId('status').textContent = words;
  }

  private showFigures({ objective, bound, relativeGap, nodes, seconds }: Partial<Progress>): void {
    byId('objective').textContent = figure(objective, (value) => formatGeneral(value, 8));
    byId('bound').textContent = figure(bound, (value) => formatGeneral(value, 8));
    byId('gap').textContent = figure(relativeGap, formatGap);
    byId('nodes').textContent = figure(nodes, String);
    byId('seconds').textContent = figure(seconds, (value) => `${value.toFixed(2)} s`);
  }

  private showProgress(progress: Omit<Progress, 'openNodes'>): void {
    this.showFigures(progress);
    this.plot.add(progress.seconds, progress.objective, progress.bound);
  }

  private showAnswer(model: Model, answer: Answer, solName: string): void {
    const { incumbent, result, message } = answer;
    const [verdict, , ...advice] = message;
    this.setRun(undefined);
    this.showStatus(toneOf(answer), verdict.replace(/^couenne: /, ''));
    byId('messages').append(...advice.map((line) => element('li', line)));
    if (result) {
      const { bound, relativeGap, statistics } = result;
      this.showProgress({ ...statistics, objective: incumbent?.objective, bound, relativeGap });
    }
    if (incumbent) this.table.show(model, incumbent.values);
    this.downloadButton.disabled = false;
    this.downloadButton.onclick = () => download(solName, solText(model, answer, 1));
  }
}
