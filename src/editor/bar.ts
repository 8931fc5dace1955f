import type { Area, Frame, Point } from "../screen/frame.ts";

/**
 * `top` is a row above all panes, `left` some columns beside them, `idle` the message row while it is empty, and
 * `right` a pane's last column.
 */
export type BarPlace = "top" | "left" | "idle" | "right";

export type Drag = (to: Point) => void;

/** A bar lies beside the text, and takes the clicks in its area. */
export interface Bar {
  /** A bar on the left is this wide. */
  readonly columns?: number;
  draw(frame: Frame, area: Area): void;
  /** The returned function follows the pointer until the button is released. */
  press(at: Point, area: Area): Drag | undefined;
  /** A bar that has this takes the wheel too. */
  scroll?(rows: number): void;
}
