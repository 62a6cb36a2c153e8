import { createSignal, For, type JSX, Show } from 'solid-js';
import { emptyDesign } from '../../../engine/design/model.ts';
import { features } from '../../shell/registry.ts';
import { kits } from '../../state/kits.ts';
import { Button, Glyph } from '../../ui/basics.tsx';
import { closeDialog, showDialog } from '../../ui/dialog.tsx';
import { NumberField, SelectField, TextField } from '../../ui/fields.tsx';
import { ICONS } from '../../ui/icons.ts';
import { STARTER_GROUPS, type Starter } from '../feature.ts';
import { createProject } from './opening.ts';

/** The frame of a starter's form, with its Create button. */
export function StarterForm(props: { children?: JSX.Element; onCreate(): unknown }): JSX.Element {
  const submit = (event: Event): void => {
    event.preventDefault();
    props.onCreate();
  };
  return (
    <form onSubmit={submit}>
      {props.children}
      <footer>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button tone="primary">Create</Button>
      </footer>
    </form>
  );
}

function BlankForm(): JSX.Element {
  const [name, setName] = createSignal('Untitled');
  const [kit, setKit] = createSignal(kits()[0]);
  const [width, setWidth] = createSignal(600);
  const [height, setHeight] = createSignal(400);
  const create = (): unknown => {
    const design = emptyDesign(name(), { minX: 0, minY: 0, maxX: width(), maxY: height() });
    return createProject({ ...design, rules: kit().rules, loss: kit().loss });
  };
  return (
    <StarterForm onCreate={create}>
      <TextField label="Name" value={name()} onCommit={(text) => text && setName(text)} />
      <SelectField
        label="Kit"
        value={kit()}
        options={kits().map((each) => [each, each.title] as const)}
        onChoose={setKit}
      />
      <NumberField label="Die width" unit="µm" min={1} value={width()} onCommit={setWidth} />
      <NumberField label="Die height" unit="µm" min={1} value={height()} onCommit={setHeight} />
      <p class="note">{kit().description}</p>
    </StarterForm>
  );
}

export const blankStarter: Starter = {
  id: 'blank',
  group: 'Layout',
  title: 'Empty die',
  summary: 'Place and connect devices yourself. The die and the rules can be changed later.',
  icon: ICONS.die,
  Form: BlankForm,
};

function NewDialog(): JSX.Element {
  const starters = features().flatMap((feature) => feature.starters ?? []);
  const [chosen, choose] = createSignal(starters[0]);
  return (
    <div class="starters">
      <nav aria-label="Kinds of project">
        <For each={STARTER_GROUPS}>
          {(heading) => (
            <>
              <h4>{heading}</h4>
              <For each={starters.filter(({ group = 'Circuits' }) => group === heading)}>
                {(starter) => (
                  <button type="button" class="row" aria-current={chosen() === starter} onClick={() => choose(starter)}>
                    <Glyph icon={starter.icon} />
                    {starter.title}
                  </button>
                )}
              </For>
            </>
          )}
        </For>
      </nav>
      <Show when={chosen()} keyed>
        {({ title, summary, Form }) => (
          <div class="starter">
            <h3>{title}</h3>
            <p class="dialog-text">{summary}</p>
            <Form />
          </div>
        )}
      </Show>
    </div>
  );
}

export function showNewDialog(): void {
  showDialog({ title: 'New project', shape: 'wide', Body: NewDialog });
}
