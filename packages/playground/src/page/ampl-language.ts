import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

const KEYWORD = new RegExp(
  '^(?:set|param|var|minimize|maximize|subject|subj|to|node|arc|check|suffix|function|data|model|include|let|fix|' +
    'unfix|drop|restore|solve|option|display|for|repeat|while|until|if|then|else|in|within|by|and|or|not|integer|' +
    'binary|symbolic|default|ordered|circular|complements|sum|prod|setof|union|inter|diff|cross|div|mod|forall|exists)$',
);

interface LexerState {
  inComment: boolean;
}

function token(stream: StringStream, state: LexerState): string | null {
  if (state.inComment || stream.match('/*')) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return 'comment';
  }
  if (stream.match(/^#.*/)) return 'comment';
  if (stream.match(/^(?:"[^"]*"|'[^']*')/)) return 'string';
  if (stream.match('..')) return null;
  if (stream.match(/^(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[ed][+-]?\d+)?/i)) return 'number';
  if (stream.match('s.t.')) return 'keyword';
  if (stream.match(/^\w+/)) return KEYWORD.test(stream.current()) ? 'keyword' : null;
  stream.next();
  return null;
}

/** Colours only; the compiler finds the errors. */
export function amplLanguage(): Extension {
  return [
    StreamLanguage.define<LexerState>({
      startState: () => ({ inComment: false }),
      token,
      languageData: { commentTokens: { line: '#' } },
    }),
    syntaxHighlighting(
      HighlightStyle.define([
        { tag: tags.keyword, color: 'var(--accent)', fontWeight: '600' },
        { tag: tags.comment, color: 'var(--muted)' },
        { tag: tags.number, color: 'var(--warm)' },
        { tag: tags.string, color: 'var(--good)' },
      ]),
    ),
  ];
}
