import * as vscode from 'vscode';
import { InputError } from '../report/input-error';
import { inNotification } from './plain-text';

/** What a command resolves to: the message that it showed. Nothing where it had none, or the user backed out. */
export type Outcome = { ok: boolean; message: string } | undefined;

type Handler = (...args: never[]) => Promise<Outcome | void> | Outcome | void;

/** Registers each handler as `alloclens.NAME`. */
export type Register = (handlers: Record<string, Handler>) => vscode.Disposable;

/** A command that fails shows why, as plain text. VS Code's own message would turn parts of a name into links. */
export function commandRegistry(log: vscode.LogOutputChannel): Register {
  async function guarded(handler: Handler, args: never[]): Promise<Outcome | void> {
    try {
      return await handler(...args);
    } catch (error) {
      if (!(error instanceof InputError)) log.error(error as Error);
      const message = error instanceof InputError ? error.message : `Alloc Lens failed: ${(error as Error).message}`;
      void vscode.window.showErrorMessage(inNotification(message));
      return { ok: false, message };
    }
  }
  return (handlers) =>
    vscode.Disposable.from(
      ...Object.entries(handlers).map(([name, handler]) =>
        vscode.commands.registerCommand(`alloclens.${name}`, (...args: never[]) => guarded(handler, args)),
      ),
    );
}

/** By title: the command to run, and its arguments. */
export type Buttons = Record<string, [string, ...unknown[]]>;

/** Shows a message whose buttons each run `alloclens.NAME` with arguments, and does not wait for an answer. */
export function tell(message: string, isWarning = false, buttons: Buttons = {}): Outcome {
  const show = isWarning ? vscode.window.showWarningMessage : vscode.window.showInformationMessage;
  void show(inNotification(message), ...Object.keys(buttons)).then((chosen) => {
    const [name, ...args] = buttons[chosen ?? ''] ?? [];
    return name && vscode.commands.executeCommand(`alloclens.${name}`, ...args);
  });
  return { ok: true, message };
}
