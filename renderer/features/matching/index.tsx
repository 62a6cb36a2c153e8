/** Length matching: its command, its panel, and channels under New. */
import { analysis } from '../../state/analysis.ts';
import type { Feature } from '../feature.ts';
import './matching.css';
import { LengthsPanel } from './panel.tsx';
import { STARTERS } from './starters.tsx';
import { canMatchSelection, MATCH_ICON, matchSelection } from './state.ts';

export const matching: Feature = {
  commands: [
    {
      id: 'match.selection',
      title: 'Match lengths',
      menu: ['Run', 'match'],
      icon: MATCH_ICON,
      enabled: canMatchSelection,
      run: matchSelection,
    },
  ],
  panels: [
    {
      id: 'lengths',
      title: 'Lengths',
      icon: MATCH_ICON,
      side: 'left',
      badge: () => analysis()?.violations.filter(({ kind }) => kind === 'match').length ?? 0,
      View: LengthsPanel,
    },
  ],
  starters: STARTERS,
};
