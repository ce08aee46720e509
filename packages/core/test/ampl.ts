import { compileMod } from '@couenne-ts/mod';
import { lowerModel } from '../src/index.js';

export function modelOf(text) {
  return compileMod([{ name: 'test.mod', text }]).model;
}

export function problemOf(text) {
  const model = modelOf(text);
  return lowerModel(model, model.objectives.count - 1);
}
