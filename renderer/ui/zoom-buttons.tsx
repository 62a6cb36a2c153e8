import type { JSX } from 'solid-js';
import { IconButton } from './basics.tsx';
import { ICONS } from './icons.ts';

/** For the corner of a `.drawing`. `subject` names what it shows. */
export function ZoomButtons(props: {
  subject: string;
  onZoom(factor: number): unknown;
  onFit(): unknown;
}): JSX.Element {
  return (
    <div class="drawing-zoom">
      <IconButton icon={ICONS.minus} label="Zoom out" onClick={() => props.onZoom(0.5)} />
      <IconButton icon={ICONS.plus} label="Zoom in" onClick={() => props.onZoom(2)} />
      <IconButton icon={ICONS.fit} label={`Show the whole ${props.subject}`} onClick={props.onFit} />
    </div>
  );
}
