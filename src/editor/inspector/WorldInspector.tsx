import type { ReactElement } from 'react';
import type { World } from '../../graph/document.ts';
import { setRemark } from '../../graph/edits.ts';
import { SEED, WORLD_PARAMS } from '../../graph/params.ts';
import { ParamField } from '../controls/ParamField.tsx';
import { Remark } from '../controls/Remark.tsx';
import { GalleryCards } from '../gallery/Gallery.tsx';
import { edit, useDocument } from '../state/document.ts';
import { UpdateOffer } from './UpdateOffer.tsx';

const WORLD_SEED = {
  ...SEED,
  help: 'Mixed into the seed of every node: each number gives another world of the same character.',
};

export function WorldInspector(): ReactElement {
  const seed = useDocument(({ present }) => present.graph.seed);
  const world = useDocument(({ present }) => present.graph.world);
  const title = useDocument(({ present }) => present.graph.title);
  const description = useDocument(({ present }) => present.graph.description);
  return (
    <>
      <header>
        <h2>{title ?? 'World'}</h2>
        <p className="help">
          {description ?? 'Settings of the whole terrain. Select a node to see it and change it.'}
        </p>
      </header>
      <UpdateOffer />
      <section>
        <ParamField
          param={WORLD_SEED}
          value={seed}
          onChange={(value) => edit((graph) => (graph.seed = Number(value)))}
        />
        {(Object.keys(WORLD_PARAMS) as (keyof World)[]).map((name) => (
          <ParamField
            key={name}
            param={WORLD_PARAMS[name]}
            value={world[name]}
            onChange={(value, gesture) => edit((graph) => (graph.world[name] = Number(value)), { gesture })}
          />
        ))}
      </section>
      <section>
        <h3>Start from</h3>
        <GalleryCards />
      </section>
      <section className="help">
        <h3>Getting started</h3>
        <ol>
          <li>Roll a new seed, above.</li>
          <li>Click a node and move its sliders.</li>
          <li>Drag in a node from the left, then drag from its port to another node&apos;s.</li>
          <li>Or open the Breeder, and pick the terrains you like.</li>
          <li>Export the heightmap.</li>
        </ol>
      </section>
      <section>
        <Remark
          label="Title"
          value={title}
          onChange={(text, gesture) => edit((graph) => setRemark(graph, 'title', text), { gesture })}
        />
        <Remark
          label="Description"
          value={description}
          onChange={(text, gesture) => edit((graph) => setRemark(graph, 'description', text), { gesture })}
        />
      </section>
    </>
  );
}
