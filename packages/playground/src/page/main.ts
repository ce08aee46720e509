import { examples } from '../examples/index.js';
import { fileOf, holdsModel, inReadingOrder, type ModelFile, objectionTo } from '../files.js';
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { ModelPanel } from './model-panel.js';
import { RunPanel } from './run-panel.js';

const exampleMenu = byId<HTMLSelectElement>('examples');
const fileInput = byId<HTMLInputElement>('file');
const timeLimit = byId<HTMLInputElement>('time-limit');

const editor: Editor = new Editor(() => {
  modelPanel.checkSoon();
  runPanel.markOutdated();
});
const modelPanel = new ModelPanel(editor);
const runPanel = new RunPanel((fault) => {
  if (fault.line === undefined) return;
  modelPanel.showFault(fault);
  editor.goTo(fault);
});

/** Files with a model among them replace the open ones; data and names alone join them. */
function open(files: readonly ModelFile[]): void {
  const replaceAll = files.some(holdsModel);
  const objection = objectionTo(replaceAll ? files : editor.files.concat(files));
  if (objection) return modelPanel.showFault({ reason: `Nothing was opened: ${objection}.` });
  const opened = editor.open(inReadingOrder(files), replaceAll);
  exampleMenu.value = (opened && examples.find((example) => example.files === files)?.title) || '';
  if (!opened) return;
  runPanel.clear();
  modelPanel.checkNow();
}

async function openFromDisk(chosen: readonly File[]): Promise<void> {
  const files: ModelFile[] = [];
  for (const file of chosen) {
    try {
      files.push(fileOf(file.name, new Uint8Array(await file.arrayBuffer())));
    } catch {
      return modelPanel.showFault({ reason: `Nothing was opened: ${file.name} is a folder or cannot be read.` });
    }
  }
  if (files.length > 0) open(files);
}

function solve(): void {
  if (timeLimit.reportValidity()) runPanel.start(editor.files, timeLimit.valueAsNumber);
}

function offerExamples(): void {
  for (const { title } of examples) exampleMenu.add(new Option(title));
  exampleMenu.onchange = () => {
    const example = examples.find(({ title }) => title === exampleMenu.value);
    if (example) open(example.files);
  };
}

function acceptFiles(): void {
  byId('open').onclick = () => fileInput.click();
  fileInput.onchange = () => {
    void openFromDisk(Array.from(fileInput.files ?? []));
    fileInput.value = '';
  };
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') void openFromDisk(Array.from(event.dataTransfer.files));
  };
  // Captured, or the editor would paste a dropped file into the open one.
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, true);
}

function bindKeys(): void {
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') runPanel.stop();
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    solve();
  };
  addEventListener('keydown', onKey, true);
}

byId('controls').onsubmit = (event) => {
  event.preventDefault();
  solve();
};
addEventListener('beforeunload', (event) => {
  if (editor.edited) event.preventDefault();
});
offerExamples();
acceptFiles();
bindKeys();
open(examples[0].files);
