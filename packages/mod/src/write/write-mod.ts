import type { Model } from '@couenne-ts/nl';

export const writeMod: (model: Model) => string = () => {
  throw new Error('writeMod is not implemented yet');
};
