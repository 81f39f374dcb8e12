"""Reads the generator's shards and deals them out as batches. generator/page.ts writes these formats."""

import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

CROP_HEIGHT = 24
FULL_INK = 80
# Lines in one batch differ in width by less than this, so that little of it is padding.
WIDTH_STEP = 16
TILE_HEIGHT, TILE_WIDTH, CELL, TARGETS, TARGET_UNIT = 192, 256, 4, 6, 50


@dataclass(slots=True)
class Line:
    crop: NDArray[np.int8]
    classes: NDArray[np.int16]
    columns: NDArray[np.int16]
    font_size: int


@dataclass(slots=True)
class LineBatch:
    crops: Tensor
    lines: list[Line]


def read_lines(shard: Path) -> list[Line]:
    data = np.asarray(np.memmap(shard, dtype=np.int16, mode="r"))
    lines, at = [], 0
    while at < len(data):
        width, count, font_size = data[at : at + 3].tolist()
        start = at + 3 + 2 * count
        end = start + CROP_HEIGHT * width
        crop = data[start:end].view(np.int8).reshape(CROP_HEIGHT, width, 2)
        # CTC needs a step for each class, and a blank between repeated ones.
        if width >= 4 * count:
            lines.append(Line(crop, data[at + 3 : at + 3 + count], data[at + 3 + count : start], font_size))
        at = end
    return lines


def stack_lines(lines: list[Line], width: int) -> LineBatch:
    crops = np.zeros((len(lines), CROP_HEIGHT, width, 2), dtype=np.int8)
    for crop, line in zip(crops, lines, strict=True):
        crop[:, : line.crop.shape[1]] = line.crop
    return LineBatch(torch.from_numpy(crops).permute(0, 3, 1, 2) / FULL_INK, lines)


def line_batches(lines: list[Line], columns: int) -> Iterator[LineBatch]:
    """One pass over the lines, in batches that are about `columns` wide in all."""
    waiting: dict[int, list[Line]] = defaultdict(list)
    for line in lines:
        width = -(-line.crop.shape[1] // WIDTH_STEP) * WIDTH_STEP
        waiting[width].append(line)
        if (len(waiting[width]) + 1) * width > columns:
            yield stack_lines(waiting.pop(width), width)
    for width, rest in waiting.items():
        yield stack_lines(rest, width)


def read_scenes(shard: Path) -> list[NDArray[np.uint8]]:
    size = TILE_HEIGHT * TILE_WIDTH * 3 + TILE_HEIGHT * TILE_WIDTH // CELL**2 * TARGETS
    return list(np.asarray(np.memmap(shard, dtype=np.uint8, mode="r")).reshape(-1, size))


def stack_scenes(scenes: list[NDArray[np.uint8]]) -> tuple[Tensor, Tensor]:
    """Pixels and targets. Shuffled colours and mirroring give each tile twelve looks."""
    records = torch.from_numpy(np.stack(scenes))
    split = TILE_HEIGHT * TILE_WIDTH * 3
    pixels = records[:, :split].reshape(-1, TILE_HEIGHT, TILE_WIDTH, 3)[..., random.sample(range(3), 3)]
    targets = records[:, split:].view(torch.int8).reshape(-1, TILE_HEIGHT // CELL, TILE_WIDTH // CELL, TARGETS)
    if random.random() < 0.3:
        pixels, targets = pixels.flip(2), targets.flip(2) * torch.tensor([1, -1, 1, 1, 1, -1], dtype=torch.int8)
    return pixels.permute(0, 3, 1, 2).float(), targets.permute(0, 3, 1, 2) / TARGET_UNIT
