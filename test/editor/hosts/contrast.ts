// Measures the contrast of text as the browser draws it, by the formula of WCAG 2.

/** One entry for each element of `locator` that has text, or for the text that a decoration puts in `pseudo`. */
export async function contrastsOf(locator, pseudo = undefined) {
  const drawn = await locator.evaluateAll((all, pseudo) => {
    // A hover fades in.
    for (const animation of document.getAnimations())
      if (Number.isFinite(animation.effect.getComputedTiming().endTime)) animation.finish();
    // A canvas reads CSS colours, and blends those that are not opaque.
    const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    return all.flatMap((element) => {
      const own = getComputedStyle(element, pseudo);
      const text = (pseudo ? own.content.replace(/^none$|"/g, '') : element.textContent).trim();
      if (text === '' || !element.checkVisibility()) return [];
      const layers = pseudo ? [own] : [];
      for (let box = element; box; box = box.parentElement) {
        layers.unshift(getComputedStyle(box));
        // In SVG, what lies behind a label is the shape before it.
        const shape = box.tagName === 'foreignObject' && box.parentElement.querySelector('rect');
        if (!shape) continue;
        const { fill, fillOpacity } = getComputedStyle(shape);
        layers.unshift({ backgroundColor: `rgb(from ${fill} r g b / ${fillOpacity})`, opacity: '1' });
      }
      const [back, fore] = [layers, [...layers, { backgroundColor: own.color, opacity: '1' }]].map((stack) => {
        canvas.clearRect(0, 0, 1, 1);
        // From the inside out, as an element's opacity also fades all that it holds.
        for (const { backgroundColor, opacity } of stack.toReversed()) {
          canvas.globalCompositeOperation = 'destination-over';
          const unread = (canvas.fillStyle = '#010203');
          canvas.fillStyle = backgroundColor;
          if (canvas.fillStyle === unread) throw new Error(`The canvas cannot read ${backgroundColor}.`);
          canvas.fillRect(0, 0, 1, 1);
          canvas.globalCompositeOperation = 'destination-in';
          canvas.fillStyle = `rgb(0 0 0 / ${opacity})`;
          canvas.fillRect(0, 0, 1, 1);
        }
        return [...canvas.getImageData(0, 0, 1, 1).data];
      });
      if (back[3] !== 255) throw new Error(`Nothing opaque lies behind "${text}".`);
      return [{ text, fore, back }];
    });
  }, pseudo);
  return drawn.map(({ text, fore, back }) => {
    const [dark, light] = [luminance(fore), luminance(back)].sort((a, b) => a - b);
    return { text, fore: hex(fore), back: hex(back), ratio: (light + 0.05) / (dark + 0.05) };
  });
}

function luminance(color) {
  const [red, green, blue] = color
    .map((value) => value / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

const hex = (color) => `#${Buffer.from(color.slice(0, 3)).toString('hex')}`;
