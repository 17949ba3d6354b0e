import * as vscode from 'vscode';
import { InputError } from '../../report/input-error';
import type { Register } from '../command-registry';
import type { Diagnostics } from '../findings/diagnostics';
import { applyEdits, fixAt } from '../measure/fix-edits';
import type { Places } from '../places';
import type { ShownProfile } from '../shown-profile';
import { GROUPINGS, type LineInFile } from '../worker/protocol';
import type { Row } from './rows';
import type { HotspotsView } from './view';

interface Parts {
  view: HotspotsView;
  profile: ShownProfile;
  places: Places;
  diagnostics: Diagnostics;
}

export function registerHotspotCommands(
  register: Register,
  { view, profile, places, diagnostics }: Parts,
): vscode.Disposable {
  function checkProfile(): void {
    if (!profile.current) throw new InputError('No profile is open. Choose "Profile allocations" first.');
  }
  async function step(by: 1 | -1): Promise<void> {
    checkProfile();
    const hotspot = (await view.step(by))?.hotspot;
    if (!hotspot) throw new InputError('No hotspot has a file to open. Turn off the filters of the Hotspots view.');
    await places.show(hotspot);
  }
  return register({
    async showHotspots() {
      checkProfile();
      await vscode.commands.executeCommand('alloclens.hotspots.focus');
    },
    goToPlace: async (place: LineInFile, options?: vscode.TextDocumentShowOptions) =>
      void (await places.show(place, options)),
    nextHotspot: () => step(1),
    previousHotspot: () => step(-1),
    async groupHotspots(given?: unknown) {
      const items = GROUPINGS.map((groupBy) => ({
        label: groupBy === 'line' ? 'No groups' : `By ${groupBy}`,
        description: groupBy === view.query.groupBy ? 'now' : '',
        groupBy,
      }));
      const chosen =
        items.find(({ groupBy }) => groupBy === given) ??
        (await vscode.window.showQuickPick(items, { placeHolder: 'Group the hotspots' }));
      if (chosen) await view.change({ groupBy: chosen.groupBy });
    },
    sortByBytes: () => view.change({ sortBy: 'bytes' }),
    sortByCount: () => view.change({ sortBy: 'count' }),
    showMyCodeOnly: () => view.change({ myCodeOnly: true }),
    showAllCode: () => view.change({ myCodeOnly: false }),
    async showPerRequest() {
      checkProfile();
      if (!profile.current?.summary.run.requests)
        throw new InputError('This run served no HTTP request. Profile a server, and send it some while it runs.');
      await profile.setPerRequest(true);
    },
    showTotals: () => profile.setPerRequest(false),
    showStringsOnly: () => view.change({ stringsOnly: true }),
    showAllClasses: () => view.change({ stringsOnly: false }),
    async fixHotspot({ hotspot }: Row) {
      if (!hotspot) return;
      const { document, selection } = await places.show(hotspot);
      await applyEdits(document, (await fixAt(diagnostics, document, selection)).edits);
    },
    async measureHotspot({ hotspot }: Row) {
      if (!hotspot) return;
      const { document, selection } = await places.show(hotspot);
      await vscode.commands.executeCommand('alloclens.hoistAndMeasure', document.uri, selection);
    },
  });
}
