// Brings the stored figures to life: the controls pick a frame, and plots.js or boards.js
// draws it. The data's shapes are set in skirent/display/explorers/.

(() => {
  "use strict";

  const { add, buyingBoard, clamp, isTag, nearest, oddsBoard, plot, ruleInk, sentence, slider } =
    window.skirent;
  const lab = document.querySelector('meta[name="skirent-lab"]')?.content;
  const isHandle = (mark) => mark.kind === "handle";

  // Returns a function that points the link at these settings. A site with no lab has no link.
  function labLink(parent) {
    if (!lab) return () => {};
    const link = add(parent, "a", { class: "explorer-lab" }, "Change it in the lab");
    return (settings) => {
      const pairs = Object.entries(settings).map(([key, value]) => `${key}=${value}`);
      link.href = `${lab}#${pairs.join("&")}`;
    };
  }

  function button(parent, name, onClick) {
    const element = add(parent, "button", { type: "button" }, name);
    element.style.setProperty("--ink", ruleInk(name));
    element.addEventListener("click", onClick);
    return element;
  }

  function explorer(live, data) {
    const positions = data.sliders.map(({ start }) => start);
    const frameAt = (places) =>
      data.frames[places.reduce((sum, at, n) => sum * data.sliders[n].values.length + at, 0)];
    const panelsAt = (places) =>
      frameAt(places).panels.map(([layout, ...marks]) => [
        data.layouts[layout],
        marks.map((mark) => data.marks[mark]),
      ]);
    const move = (which, to) => {
      if (to === positions[which]) return;
      positions[which] = to;
      draw();
    };

    // Dragging a plot picks the position of its slider at which its handle is nearest.
    const grips = panelsAt(positions).map(([layout, marks], panel) => {
      if (!marks.some(isHandle)) return undefined;
      const which = (layout.slider + positions.length) % positions.length;
      const { label: name, values } = data.sliders[which];
      const handleAt = (at) => {
        const places = positions.map((other, n) => (n === which ? at : other));
        return panelsAt(places)[panel][1].find(isHandle).x[0];
      };
      return {
        which,
        name,
        hasTag: marks.some(isTag),
        toValue: (away) => move(which, nearest([...values.keys()], (at) => away(handleAt(at)))),
        step: (by) => move(which, clamp(positions[which] + by, 0, values.length - 1)),
        range: () => [values[0], values[positions[which]], values.at(-1)],
      };
    });
    if (!grips.some(Boolean)) {
      const controls = add(live, "div", { class: "explorer-controls" });
      data.sliders.forEach((settings, n) => slider(controls, settings, (to) => move(n, to)));
    }

    // Plots with one x axis stand in one column.
    const row = add(live, "div", { class: `explorer-plots${grips[0] ? " is-held" : ""}` });
    const axes = panelsAt(positions).map(([layout]) => JSON.stringify(layout.x));
    let column;
    const plots = axes.map((axis, n) => {
      if (axis !== axes[n - 1]) column = add(row, "div");
      return plot(column, { grip: grips[n], isStacked: axis === axes[n + 1] });
    });
    const words = add(live, "div", { class: "explorer-words" });
    const longest = nearest(data.frames, ({ readout }) => -readout.length).readout;
    add(words, "div", {}, longest);
    const say = sentence(words);
    const link = data.frames[0].lab && labLink(add(live, "div", { class: "explorer-controls" }));

    function draw(milliseconds) {
      panelsAt(positions).forEach((panel, n) => plots[n].draw(...panel, milliseconds));
      say(frameAt(positions).readout);
      link?.(frameAt(positions).lab);
    }
    draw(0);
  }

  function buying(live, data) {
    const { stage, stops, rounds } = data;
    const highest = Math.max(...rounds.flat().map(({ loss }) => loss)) || 1;
    let error = data.slider.start;
    let rule = data.rules.find(({ name }) => name === data.start);
    let choice = rule.choice;

    const board = buyingBoard(live, {
      title: data.heading,
      onDay(day) {
        choice = stops.indexOf(day);
        rule = data.rules.find((other) => other.choice === choice);
        draw();
      },
    });
    const controls = add(live, "div", { class: "explorer-controls" });
    const row = add(controls, "div", { class: "explorer-buttons", role: "group" });
    row.ariaLabel = add(row, "span", { "aria-hidden": "true" }, "Let a rule pick").textContent;
    const buttons = data.rules.map((each) =>
      button(row, each.name, () => {
        [rule, choice] = [each, each.choice];
        draw(900);
      }),
    );
    slider(controls, data.slider, (position) => {
      error = position;
      draw();
    });
    const link = labLink(controls);

    function draw(milliseconds, round = rounds[error][choice]) {
      const losses = {
        highest,
        curve: stops.map((day, n) => [day, rounds[error][n].loss]),
        rules: data.rules.map((each) => [each.name, rounds[error][each.choice]]),
      };
      board.draw(stage, round, { rule: rule?.name, stops, losses, milliseconds });
      buttons.forEach((each, n) => (each.ariaPressed = data.rules[n] === rule));
      const policy = rule?.lab ? { rule: rule.lab } : { threshold: data.thresholds[choice] };
      link({ ...data.lab, error: data.errors[error], ...policy });
    }

    // The adversary waits to make its first move until somebody is looking.
    draw(0, { ...rounds[error][choice], moves: [] });
    const onSight = (entries, observer) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      draw(1600);
    };
    new IntersectionObserver(onSight, { rootMargin: "-20% 0px" }).observe(live);
  }

  function odds(live, game) {
    const board = oddsBoard(live, game, draw);
    const controls = add(live, "div", { class: "explorer-controls" });
    const row = add(controls, "div", { class: "explorer-buttons" });
    const buttons = game.buttons.map(([name, place]) => button(row, name, () => draw(place)));
    const link = labLink(controls);

    function draw(place) {
      board.draw(place);
      buttons.forEach((each, n) => (each.ariaPressed = game.buttons[n][1] === place));
      link({ ...game.lab, threshold: game.frames[place].thresholds });
    }
    draw(0);
  }

  const GAMES = { buying, odds };
  for (const element of document.querySelectorAll(".explorer")) {
    const data = JSON.parse(element.dataset.explorer);
    const live = add(element, "div", { class: "explorer-live", role: "group" });
    live.ariaLabel = data.title;
    try {
      (GAMES[data.kind] ?? explorer)(live, data);
      element.classList.add("is-live");
    } catch (error) {
      live.remove(); // the still stays
      reportError(error);
    }
  }
})();
