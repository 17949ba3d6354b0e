import * as vscode from 'vscode';

/**
 * Runs a program in a terminal, with no shell between, and resolves to its exit code once it has ended: undefined
 * where the user closed the terminal. It is a task because only a task's terminal stays open after its process ends.
 */
export async function runInTerminal(execution: vscode.ProcessExecution): Promise<number | undefined> {
  const type = 'alloclens';
  const task = new vscode.Task({ type }, vscode.TaskScope.Workspace, 'Allocations', 'Alloc Lens', execution, []);
  task.presentationOptions = {
    reveal: vscode.TaskRevealKind.Always,
    panel: vscode.TaskPanelKind.Dedicated,
    clear: true,
    echo: false,
    showReuseMessage: false,
  };
  const listeners: vscode.Disposable[] = [];
  try {
    return await new Promise((resolve, reject) => {
      let exitCode: number | undefined;
      listeners.push(
        vscode.tasks.onDidEndTaskProcess((event) => {
          if (event.execution.task.definition.type === type) exitCode = event.exitCode;
        }),
        vscode.tasks.onDidEndTask((event) => {
          if (event.execution.task.definition.type === type) resolve(exitCode);
        }),
      );
      vscode.tasks.executeTask(task).then(undefined, reject);
    });
  } finally {
    for (const listener of listeners) listener.dispose();
  }
}
