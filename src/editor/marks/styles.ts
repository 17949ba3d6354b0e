// How marks look. The colours are declared in package.json, so that a theme can change them.
import * as vscode from 'vscode';
import { HEAT_SHARES } from '../worker/protocol';
import type { Mark } from './mark';

/** With its margins the column is 8 characters wide, which keeps indent guides in step at 2, 4 and 8 spaces. */
const LABEL_LENGTH = 7;
const NO_BREAK_SPACE = '\u00a0';

export interface Styles extends vscode.Disposable {
  column: vscode.TextEditorDecorationType;
  note: vscode.TextEditorDecorationType;
  /** One for each heat from 1 up. */
  rulers: vscode.TextEditorDecorationType[];
}

export function createStyles(): Styles {
  const create = (options: vscode.DecorationRenderOptions): vscode.TextEditorDecorationType =>
    vscode.window.createTextEditorDecorationType({
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
      ...options,
    });
  // Text before the line, because an icon in the glyph margin would take the place of breakpoints. It is opaque and
  // a whole number of characters wide, because VS Code draws indent guides as if it were not there.
  const column = create({
    before: {
      contentText: NO_BREAK_SPACE,
      width: `${LABEL_LENGTH + 0.5}ch`,
      height: '100%',
      margin: '0 0.5ch 0 0',
      fontStyle: 'normal',
      fontWeight: 'normal',
      color: color('countForeground'),
      backgroundColor: color('columnBackground'),
    },
  });
  const note = create({ after: { margin: '0 0 0 3ch', fontStyle: 'italic' } });
  const rulers = HEAT_SHARES.map((_, index) =>
    create({ overviewRulerColor: color(`heat${index + 1}Ruler`), overviewRulerLane: vscode.OverviewRulerLane.Left }),
  );
  return { column, note, rulers, dispose: () => [column, note, ...rulers].forEach((type) => type.dispose()) };
}

export function cellLook({ label, heat, dimmed, trend }: Mark): vscode.DecorationInstanceRenderOptions {
  return {
    before: {
      contentText: label.padStart(LABEL_LENGTH, NO_BREAK_SPACE),
      ...(heat > 0 && { backgroundColor: color(`heat${heat}Background`), color: color('heatForeground') }),
      ...(trend && { backgroundColor: color(`${trend}Background`), color: color('heatForeground') }),
      ...(dimmed && { color: color('optimizedForeground'), fontStyle: 'italic' }),
    },
  };
}

export function noteLook({ note, dimmed, trend }: Mark): vscode.DecorationInstanceRenderOptions {
  const name = dimmed ? 'optimizedForeground' : trend === 'fall' ? 'fallForeground' : 'noteForeground';
  return { after: { contentText: note, color: color(name) } };
}

function color(name: string): vscode.ThemeColor {
  return new vscode.ThemeColor(`alloclens.${name}`);
}
