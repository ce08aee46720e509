export { type Answer, answerOf, answerOfFailure, type Ending } from './answer.js';
export { formatExponential, formatGap, formatGeneral, listedName, plural } from './format.js';
export { solText } from './sol-file.js';
