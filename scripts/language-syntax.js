// Turns a function's ESTree into the syntax of src/language/syntax.ts, and refuses whatever the language lacks.

const OPERATORS = new Set('+ - * / & | ^ << >> >>> < <= > >= == != && || ??'.split(' '));
const WRAPPERS = /^(TS(As|Satisfies|NonNull|Instantiation)|Parenthesized)Expression$/;

export class Unsupported extends Error {
  constructor(node, what = node.type) {
    super(`A description cannot use ${what}.`);
    this.start = node.start;
  }
}

/** The function's syntax, and the names that it takes from outside. */
export function syntaxOf(root) {
  const captured = new Set();
  let scopes = [];

  function scoped(convert) {
    scopes = [...scopes, new Set()];
    const result = convert();
    scopes = scopes.slice(0, -1);
    return result;
  }

  function pattern(node) {
    if (node === null) return null;
    if (node.type === 'Identifier') {
      scopes.at(-1).add(node.name);
      return node.name;
    }
    if (node.type === 'AssignmentPattern') return ['default', pattern(node.left), expression(node.right)];
    if (node.type === 'ArrayPattern') return ['items', node.elements.map(pattern)];
    if (node.type !== 'ObjectPattern' || node.properties.some(({ key, computed }) => !key || computed))
      throw new Unsupported(node, 'a rest or a computed name in a pattern');
    return ['fields', node.properties.map(({ key, value }) => [key.name ?? key.value, pattern(value)])];
  }

  function binary(node, operator, left, right) {
    const plain = operator.replace(/^([=!])==$/, '$1=');
    if (!OPERATORS.has(plain)) throw new Unsupported(node, `the operator ${operator}`);
    return ['binary', plain, left, right];
  }

  const keyOf = (key, computed) => (computed ? expression(key) : ['text', key.name ?? String(key.value)]);
  const entry = (node) =>
    node.type === 'Property'
      ? ['entry', keyOf(node.key, node.computed), expression(node.value)]
      : expression(node);
  const procedure = ({ params, body }) =>
    scoped(() => [
      'function',
      params.map(pattern),
      body.type === 'BlockStatement' ? block(body) : [['return', expression(body)]],
    ]);

  const EXPRESSIONS = {
    Identifier({ name }) {
      if (!scopes.some((scope) => scope.has(name))) captured.add(name);
      return name;
    },
    Literal: ({ value }) => (typeof value === 'string' ? ['text', value] : value),
    UnaryExpression(node) {
      if (!'-!~'.includes(node.operator)) throw new Unsupported(node, `the operator ${node.operator}`);
      return ['unary', node.operator, expression(node.argument)];
    },
    BinaryExpression: (node) => binary(node, node.operator, expression(node.left), expression(node.right)),
    LogicalExpression: (node) => EXPRESSIONS.BinaryExpression(node),
    ConditionalExpression: (node) => [
      'choose',
      ...[node.test, node.consequent, node.alternate].map(expression),
    ],
    MemberExpression: (node) => ['get', expression(node.object), keyOf(node.property, node.computed)],
    CallExpression: (node) => ['call', expression(node.callee), node.arguments.map(expression)],
    NewExpression: (node) => ['new', expression(node.callee), node.arguments.map(expression)],
    ArrayExpression: (node) => ['list', node.elements.map(expression)],
    ObjectExpression: (node) => ['record', node.properties.map(entry)],
    SpreadElement: (node) => ['spread', expression(node.argument)],
    ArrowFunctionExpression: procedure,
  };

  function expression(node) {
    if (WRAPPERS.test(node.type)) return expression(node.expression);
    if (!EXPRESSIONS[node.type]) throw new Unsupported(node);
    return EXPRESSIONS[node.type](node);
  }

  function assignment(node) {
    if (node.type === 'SequenceExpression') return node.expressions.flatMap(assignment);
    const isUpdate = node.type === 'UpdateExpression';
    if (!isUpdate && node.type !== 'AssignmentExpression')
      throw new Unsupported(node, 'a result that is not kept');
    const target = expression(isUpdate ? node.argument : node.left);
    const value = isUpdate ? 1 : expression(node.right);
    const operator = node.operator.slice(0, -1);
    return [['set', target, operator ? binary(node, operator, target, value) : value]];
  }

  const STATEMENTS = {
    VariableDeclaration: (node) =>
      node.declarations.map(({ id, init }) => {
        if (!init) throw new Unsupported(node, 'a variable without a first value');
        return ['let', pattern(id), expression(init)];
      }),
    ExpressionStatement: (node) => (node.directive ? [] : assignment(node.expression)),
    IfStatement: (node) => [['if', expression(node.test), block(node.consequent), block(node.alternate)]],
    ForStatement: ({ init, test, body, update }) =>
      scoped(() => [
        [
          'loop',
          init ? statement(init) : [],
          expression(test),
          block(body),
          update ? assignment(update) : [],
        ],
      ]),
    WhileStatement: (node) => STATEMENTS.ForStatement(node),
    ForOfStatement({ left, right, body }) {
      const items = expression(right);
      return scoped(() => [['each', pattern(left.declarations[0].id), items, block(body)]]);
    },
    ReturnStatement: (node) => [['return', expression(node.argument)]],
    ThrowStatement: (node) => [['throw', expression(node.argument)]],
    ContinueStatement: () => [['continue']],
  };

  function statement(node) {
    if (!STATEMENTS[node.type]) throw new Unsupported(node);
    return STATEMENTS[node.type](node);
  }

  function block(node) {
    return node ? scoped(() => (node.type === 'BlockStatement' ? node.body : [node]).flatMap(statement)) : [];
  }

  const syntax = procedure(root);
  return { syntax, captured: [...captured] };
}
