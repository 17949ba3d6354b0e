import { describeRule, inLoop } from '../programs';

const zod = (body) =>
  `const { z } = require('zod');\nconst Name = z.string();\nfunction handler(req) {\n  ${body}\n}\nlog(handler({ body: { id: 1 } }), handler({ body: 1 }));`;
const route = (head, body) => `${head}\napp.post('/', async (req) => {\n  ${body}\n});`;

describeRule('constant-schema', {
  fixed: [
    [
      zod(
        'const userSchema = z.object({ id: z.number().int(), name: Name.optional() });\n  return userSchema.safeParse(req.body).success;',
      ),
      'warning',
      'return USER_SCHEMA.safeParse',
    ],
    [
      zod('return z.object({ id: z.number().refine((n) => n > 0) }).safeParse(req.body).data;'),
      'warning',
      'return BODY_SCHEMA.safeParse',
    ],
  ],
  advised: [
    [zod("return z.array(Name).catch('a,b'.split(',')).parse(1);"), /same each time/],
    [zod('return z.object({ id: z.literal(req.id) }).safeParse(req.body);'), /same each time/],
    [zod('return z.number().refine((n) => n > req.id).safeParse(req.body);'), /same each time/],
    [zod('return z.array(Name).default([]).parse(undefined);'), /same each time/],
    [zod('return z.date().max(new Date()).safeParse(req.body);'), /same each time/],
    [zod('return z.string().openapi().safeParse(req.body);'), /same each time/],
    [zod('const schema = z.object({ id: Name });\n  register(schema);\n  schema.parse(req);'), /may keep or change/],
    [route("import Ajv from 'ajv';", 'const ajv = new Ajv();\n  ajv.validate({}, req);'), /same each time/],
    [
      route(
        "import Ajv from 'ajv';\nconst ajv = new Ajv();",
        "const check = ajv.compile({ type: 'string' });\n  check(req);\n  await 0;\n  return check.errors;",
      ),
      /destructured/,
    ],
  ],
  silent: [
    "import { z } from 'zod';\nexport function loadSettings() { return z.object({}).parse(process.env); }",
    `import { z } from 'zod';\nconst textOf = (most) => z.string().max(most);\n${inLoop('log(textOf(i));')}`,
    zod('z.object({ id: Name });'),
    zod('return Name.safeParse(req.body).success;'),
  ],
});

describeRule(
  'constant-schema',
  { silent: ["import { z } from 'zod';\ntest('parses', () => z.string().parse('a'));"] },
  { scope: 'functions' },
);
