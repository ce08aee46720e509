import { type Model, variableName } from '@couenne-ts/nl';
import { formatGeneral } from '@couenne-ts/search';
import { byId, element } from './dom.js';

const PAGE_ROWS = 100;

function rowOf(model: Model, values: Float64Array, j: number): HTMLElement {
  const { lower, upper, integer } = model.variables;
  const name = element('th', variableName(model, j));
  name.scope = 'row';
  const type = !integer[j] ? 'continuous' : lower[j] >= 0 && upper[j] <= 1 ? 'binary' : 'integer';
  const cells = [formatGeneral(values[j], 10), formatGeneral(lower[j]), formatGeneral(upper[j]), type];
  return element('tr', name, ...cells.map((text) => element('td', text)));
}

/** The best point, a page at a time, so that the document stays small however large the model is. */
export class SolutionTable {
  private readonly filter = byId<HTMLInputElement>('filter');
  private readonly nonzero = byId<HTMLInputElement>('nonzero');
  private point?: { model: Model; values: Float64Array };
  private page = 0;

  constructor() {
    this.filter.oninput = this.nonzero.onchange = () => this.turnTo(0);
    byId('previous').onclick = () => this.turnTo(this.page - 1);
    byId('next').onclick = () => this.turnTo(this.page + 1);
  }

  show(model: Model, values: Float64Array): void {
    this.point = { model, values };
    this.turnTo(this.page);
  }

  clear(): void {
    this.point = undefined;
    this.filter.value = '';
    this.turnTo(0);
  }

  private matches(): number[] {
    if (!this.point) return [];
    const { model, values } = this.point;
    const wanted = this.filter.value.trim().toLowerCase();
    const keepZeros = !this.nonzero.checked;
    return Array.from(values.keys()).filter(
      (j) => (keepZeros || values[j] !== 0) && (wanted === '' || variableName(model, j).toLowerCase().includes(wanted)),
    );
  }

  private turnTo(page: number): void {
    const { point } = this;
    const matches = this.matches();
    const lastPage = Math.max(0, Math.ceil(matches.length / PAGE_ROWS) - 1);
    const reachable = Math.max(0, Math.min(page, lastPage));
    if (reachable !== this.page) byId('table').scrollTop = 0;
    this.page = reachable;

    const first = this.page * PAGE_ROWS;
    const shown = matches.slice(first, first + PAGE_ROWS);
    byId('rows').replaceChildren(...(point ? shown.map((j) => rowOf(point.model, point.values, j)) : []));
    const nothing = point ? 'No variable matches' : 'No feasible point to show';
    byId('range').textContent =
      shown.length > 0 ? `${first + 1}–${first + shown.length} of ${matches.length}` : nothing;
    // Not `disabled`, which would take the focus from a button that has just reached the end.
    byId('previous').setAttribute('aria-disabled', String(this.page === 0));
    byId('next').setAttribute('aria-disabled', String(this.page === lastPage));
    byId('previous').hidden = byId('next').hidden = lastPage === 0;
  }
}
