import { type Child, fill, h } from "./dom.js";

/** Keeps a custom property of the page at an element's height, so that nothing is scrolled to beneath it. */
export function trackHeight(element: HTMLElement, property: string, counts: () => boolean = () => true): void {
  new ResizeObserver(() => {
    document.documentElement.style.setProperty(property, `${counts() ? element.offsetHeight : 0}px`);
  }).observe(element);
}

/** The bar at the foot of the page: the palette, what has just happened, and the main buttons. */
export class Dock {
  readonly element: HTMLElement;
  private readonly news = h("p", { class: "strong", role: "status" });
  private readonly standing = h("p", { class: "muted" });
  private readonly actions = h("div", { class: "actions" });
  private readonly status = h("div", { class: "status" }, this.news, this.standing);

  constructor(palette: HTMLElement, label: string) {
    this.element = h("section", { class: "dock", "aria-label": label }, palette, this.actions);
    trackHeight(this.element, "--dock");
    // The palette may open over the very box that it serves.
    document.addEventListener("focusin", ({ target }) => {
      const box = target as HTMLElement;
      // A step is written from the rest of its line. The box comes last, in case there is no room for both.
      const reveal = () => {
        for (const part of [box.closest(".steps tr"), box])
          part?.scrollIntoView({ block: "nearest", inline: "nearest" });
      };
      if (box.closest(".box")) requestAnimationFrame(() => requestAnimationFrame(reveal));
    });
    // An iPhone lays its keyboard over the page instead of shortening it.
    const viewport = window.visualViewport;
    const stayAboveKeyboard = () => {
      const covered = viewport?.scale === 1 ? innerHeight - viewport.height - viewport.offsetTop : 0;
      this.element.style.bottom = `${Math.max(0, Math.round(covered))}px`;
    };
    for (const event of ["resize", "scroll"]) viewport?.addEventListener(event, stayAboveKeyboard);
  }

  offer(buttons: Child): void {
    fill(this.actions, this.status, buttons);
  }

  /** Shown, and spoken by a screen reader. */
  announce(text: string): void {
    fill(this.news, text);
  }

  /** Shown only: it changes as the student types. */
  remark(text: string): void {
    fill(this.standing, text);
  }
}
