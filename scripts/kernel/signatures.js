// Reads the entry points that assembly/index.ts lists, as they are declared.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

function parse(file) {
  return ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
}

function signatureOf(source, { name, propertyName = name }) {
  const declaration = source.statements.find(
    (statement) => ts.isFunctionDeclaration(statement) && statement.name.text === propertyName.text,
  );
  if (!declaration) throw new Error(`${source.fileName} declares no function ${propertyName.text}`);
  return {
    name: name.text,
    comment: ts.getJSDocCommentsAndTags(declaration)[0]?.getText() ?? '',
    parameters: declaration.parameters.map(({ name, type }) => ({ name: name.text, type: type.getText() })),
    result: declaration.type.getText(),
  };
}

export function readSignatures() {
  return parse('assembly/index.ts').statements.flatMap(({ moduleSpecifier, exportClause }) => {
    const source = parse(join('assembly', `${moduleSpecifier.text}.ts`));
    return exportClause.elements.map((element) => signatureOf(source, element));
  });
}
