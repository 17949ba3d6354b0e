import { Session, type Runtime } from 'node:inspector';
import { createRequire } from 'node:module';
import { runtime } from './counting/globals';
import { RUNTIME } from './counting/insertions';

/** Node's own modules and C++ bindings, which it keeps from programs. */
export interface Internals {
  require<Exports>(id: string): Exports;
  binding<Exports extends object>(name: string): Exports;
}

/**
 * Takes Node's internal `require` from the scope of one of its functions, through this thread's inspector.
 * `--expose-internals` would show them to the program too. Undefined on a Node that is built in another way.
 */
export function findInternals(): Internals | undefined {
  const session = new Session();
  const call = <Result>(method: string, params: object): Result => {
    let answer: unknown;
    session.post(method, params, (_error, result) => (answer = result));
    return answer as Result;
  };
  const propertiesOf = (object: Runtime.RemoteObject | undefined): Runtime.GetPropertiesReturnType =>
    call('Runtime.getProperties', { objectId: object?.objectId, ownProperties: true });
  try {
    session.connect();
    runtime().passed = createRequire;
    const { result } = call<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: `${RUNTIME}.passed` });
    const scopes = propertiesOf(result).internalProperties?.find(({ name }) => name === '[[Scopes]]');
    call('Runtime.callFunctionOn', {
      objectId: propertiesOf(scopes?.value).result[0]?.value?.objectId,
      functionDeclaration: `function () { ${RUNTIME}.passed = this.object.require; }`,
    });
    const require = runtime().passed as Internals['require'];
    const { internalBinding } = require<{ internalBinding?: Internals['binding'] }>('internal/bootstrap/realm');
    return internalBinding && { require, binding: internalBinding };
  } catch {
    return undefined;
  } finally {
    session.disconnect();
  }
}
