/** How to route a mesh. Light enough for the command's start-up. */

export const MESH_METHODS = ['connection', 'croute', 'vpr', 'pathfinder', 'pattern', 'exact'] as const;
export type MeshMethod = (typeof MESH_METHODS)[number];

export interface MeshOptions {
  method?: MeshMethod;
  seed?: number;
  /** From 0, the least wire, to 0.99, the least loss on the longest paths. */
  lossWeight?: number;
  /** The wire that it is worth to keep one coupler from changing. At 0, modes are routed as if each were alone. */
  changeCost?: number;
  /** For the `exact` method. */
  timeLimitS?: number;
}

/** With modes. With parameters alone it is 0. */
export const DEFAULT_CHANGE_COST = 2.25;
export const DEFAULT_TIME_LIMIT_S = 60;
