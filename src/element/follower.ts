import { Configurable } from './configurable.js';
import { followers, type Followed } from './followed.js';
import { ProteinShaderElement } from './protein-shader.js';

/** What fills a follower's shadow tree. Its code is fetched on first use. */
interface FollowerView {
  /** Catches up with a viewer, or with there being none. */
  follow(followed: Followed | undefined): Promise<void>;
}

/** A tag anywhere on the page that shows something of the viewer whose id is in its `for`. */
export class Follower extends Configurable {
  #view?: FollowerView;

  override connectedCallback(): void {
    super.connectedCallback();
    followers.add(this);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    followers.delete(this);
    this.requestUpdate();
  }

  /** @internal */
  protected createView?(): Promise<FollowerView | undefined>;

  protected override async scheduleUpdate(): Promise<void> {
    this.#view ??= await this.createView?.();
    super.scheduleUpdate();
    const roots = this.isConnected ? [this.getRootNode() as Document, this.ownerDocument] : [];
    const found = roots.map((root) => root.getElementById(`${this.values.for ?? ''}`));
    const beside = [...(this.closest('protein-panels')?.children ?? [])].filter(
      (tag) => tag.matches(':not([hidden])') && (this.values.for ?? tag.id) === tag.id,
    );
    await this.#view?.follow([...beside, ...found].find((element) => element instanceof ProteinShaderElement));
  }
}
