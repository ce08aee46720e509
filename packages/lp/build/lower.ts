import ts from 'typescript';

const { factory, SyntaxKind } = ts;

const ARRAY_TYPES: Readonly<Record<string, string>> = {
  Float64Array: 'Vector<f64, f64>',
  Int32Array: 'Vector<i32, i32>',
  Uint8Array: 'Vector<u8, i32>',
  Int8Array: 'Vector<i8, i32>',
};
const NUMBER_TYPES: Readonly<Record<string, string>> = { int: 'i32', float: 'f64' };

/**
 * Rewrites a file of the kernel into AssemblyScript that computes the same. That language has no destructuring and no
 * inferred field types, and its `/`, `**`, `<<` and `Math` treat integers differently.
 */
export function lowerToAssemblyScript(path: string, text: string): string {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const { transformed } = ts.transform(file, [
    (context) => {
      const visit = (node: ts.Node): ts.VisitResult<ts.Node | undefined> =>
        lower(ts.visitEachChild(node, visit, context));
      return (root) => ts.visitEachChild(root, visit, context);
    },
  ]);
  const arrays = `${'../'.repeat(path.split('/').length - 1) || './'}arrays`;
  return `import { Vector } from '${arrays}';\n${ts.createPrinter().printFile(transformed[0])}`;
}

function lower(node: ts.Node): ts.VisitResult<ts.Node | undefined> {
  if (ts.isImportDeclaration(node)) return lowerImport(node);
  if (ts.isIdentifier(node) && Object.hasOwn(ARRAY_TYPES, node.text)) return raw(ARRAY_TYPES[node.text]);
  if (ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName) && node.typeName.text in NUMBER_TYPES) {
    return factory.createTypeReferenceNode(NUMBER_TYPES[node.typeName.text]);
  }
  if (ts.isVariableStatement(node)) return lowerDestructuring(node);
  if (ts.isMethodDeclaration(node)) return lowerMethod(node);
  if (ts.isPropertyDeclaration(node)) return lowerField(node);
  if (ts.isForStatement(node) && !node.initializer && !node.condition && !node.incrementor)
    return factory.createWhileStatement(factory.createTrue(), node.statement);
  if (ts.isBinaryExpression(node)) return lowerArithmetic(node);
  return ts.isCallExpression(node) ? lowerMath(node) : node;
}

function lowerImport({ moduleSpecifier, importClause }: ts.ImportDeclaration): ts.Node | undefined {
  const from = (moduleSpecifier as ts.StringLiteral).text.replace(/\.js$/, '');
  if (from.endsWith('/numbers')) return undefined;
  const names = (importClause?.namedBindings as ts.NamedImports).elements.map(({ name }) => name.text);
  return factory.createExpressionStatement(raw(`import { ${names.join(', ')} } from '${from}'`));
}

function lowerDestructuring(statement: ts.VariableStatement): ts.Node | ts.Node[] {
  const [{ name: pattern, initializer: source }] = statement.declarationList.declarations;
  if (!ts.isObjectBindingPattern(pattern) || !source) return statement;
  return pattern.elements.map(({ name, propertyName }) => {
    const field = factory.createPropertyAccessExpression(source, (propertyName ?? name) as ts.Identifier);
    const declaration = factory.createVariableDeclaration(name, undefined, undefined, field);
    return factory.createVariableStatement(
      [],
      factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
    );
  });
}

/** A comment `@inline` becomes the decorator of that name. */
function lowerMethod(method: ts.MethodDeclaration): ts.Node {
  const isInline = ts.getJSDocTags(ts.getOriginalNode(method)).some(({ tagName }) => tagName.text === 'inline');
  if (!isInline) return method;
  return factory.replaceDecoratorsAndModifiers(method, [
    factory.createDecorator(raw('inline')),
    ...(method.modifiers ?? []),
  ]);
}

function lowerField(field: ts.PropertyDeclaration): ts.Node {
  const { modifiers, name, initializer } = field;
  const type = field.type ?? factory.createTypeReferenceNode(typeOfField(initializer as ts.Expression));
  // tsc has checked that the constructor assigns it, by a rule that allows more.
  const isReference =
    !initializer && ts.isTypeReferenceNode(type) && /^[A-Z]/.test((type.typeName as ts.Identifier).text);
  const assigned = isReference ? factory.createToken(SyntaxKind.ExclamationToken) : undefined;
  return factory.updatePropertyDeclaration(field, modifiers, name, assigned, type, initializer);
}

function typeOfField(initializer: ts.Expression): string {
  if (ts.isNewExpression(initializer)) return (initializer.expression as ts.Identifier).text;
  return initializer.kind === SyntaxKind.TrueKeyword || initializer.kind === SyntaxKind.FalseKeyword ? 'bool' : 'i32';
}

function lowerArithmetic(node: ts.BinaryExpression): ts.Expression {
  const { left, right, operatorToken } = node;
  if (operatorToken.kind === SyntaxKind.SlashToken) return factory.createDivide(call('f64', left), right);
  if (operatorToken.kind === SyntaxKind.LessThanLessThanToken) return factory.createLeftShift(call('i32', left), right);
  if (operatorToken.kind !== SyntaxKind.AsteriskAsteriskToken) return node;
  const [base, exponent] = [literalValue(left), literalValue(right)];
  return Number.isNaN(base + exponent) ? call('Math.pow', left, right) : raw((base ** exponent).toExponential());
}

function lowerMath(node: ts.CallExpression): ts.Expression {
  const { expression: callee, arguments: operands } = node;
  if (!ts.isPropertyAccessExpression(callee) || (callee.expression as ts.Identifier).text !== 'Math') return node;
  if (callee.name.text === 'clz32') return call('clz', call('i32', operands[0]));
  // The built-in forms keep the type of their operands.
  return ['abs', 'min', 'max'].includes(callee.name.text) ? call(callee.name.text, ...operands) : node;
}

/** NaN for anything but a signed number. */
function literalValue(node: ts.Expression): number {
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.MinusToken) return -literalValue(node.operand);
  return ts.isNumericLiteral(node) ? Number(node.text) : NaN;
}

function call(name: string, ...operands: ts.Expression[]): ts.Expression {
  return factory.createCallExpression(raw(name), undefined, operands);
}

/** The printer writes an identifier's text as it is. */
function raw(text: string): ts.Identifier {
  return factory.createIdentifier(text);
}
