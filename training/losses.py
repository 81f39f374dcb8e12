"""What each network is trained to make small."""

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from networks import STEPS_PER_COLUMN
from shards import LineBatch

# Columns of a crop for each CTC step.
STEP = 4 / STEPS_PER_COLUMN
# With CTC alone a character fires in one step, and when the network is unsure which, it is lost or doubled.
# So each is also trained to fire all through its middle, which is this share of the way to its nearer neighbour.
CORE_SHARE = 0.25
WIDEST_CORE = 2.6
CORE_WEIGHT = 0.15
TWIN_WEIGHT = 6
UNREADABLE_CLASS = 2


def log_probabilities(scores: Tensor) -> Tensor:
    """By line, step and class."""
    lines, channels = scores.shape[:2]
    return scores.permute(0, 2, 3, 1).reshape(lines, -1, channels // STEPS_PER_COLUMN).float().log_softmax(2)


def ctc_loss(logs: Tensor, labels: tuple[Tensor, ...], steps: Tensor) -> Tensor:
    """PyTorch's CTC loss, on only the classes that each line has. On all of them it takes five times as long."""
    used = functional.pad(torch.nn.utils.rnn.pad_sequence(list(labels), batch_first=True), (1, 1))
    targets = (used[:, 1:, None] == used[:, None, :]).byte().argmax(2)
    own = logs.gather(2, used[:, None].expand(-1, logs.shape[1], -1))
    counts = torch.tensor([len(label) for label in labels])
    loss = functional.ctc_loss(own.transpose(0, 1), targets, steps, counts, reduction="sum")
    # Its gradient adds each class's probability, which cancels out only if all classes are there. This removes it.
    added = (own.exp().sum(2) * (torch.arange(logs.shape[1]) < steps[:, None])).sum()
    return loss - added + added.detach()


def core_loss(logs: Tensor, rows: Tensor, classes: Tensor, middles: Tensor) -> Tensor:
    """Cross-entropy in the steps at the middle of each character. All arguments but `logs` run over the characters."""
    gaps = torch.where(rows.diff() == 0, middles.diff(), torch.inf)
    nearest = torch.minimum(functional.pad(gaps, (1, 0), value=torch.inf), functional.pad(gaps, (0, 1), value=torch.inf))
    # The labels' places are estimates, so narrow characters are left to CTC.
    reach = (CORE_SHARE * nearest - 0.3).clamp(max=WIDEST_CORE) * (classes != UNREADABLE_CLASS)
    steps = ((middles[:, None] / STEP).long() + torch.arange(-2, 3)).clamp(0, logs.shape[1] - 1)
    is_core = ((steps + 0.5) * STEP - middles[:, None]).abs() < reach[:, None]
    # Only a blank between them keeps "ll" from being read as "l", and such pairs are too rare for CTC to teach it.
    twins = ((classes.diff() == 0) & gaps.isfinite()).nonzero()[:, 0]
    between = (((middles[twins] + middles[twins + 1]) / 2 / STEP)[:, None] + torch.tensor([-0.7, 0, 0.7])).long()
    parting = logs[rows[twins, None], between.clamp(0, logs.shape[1] - 1), 0].max(1).values
    return -(logs[rows[:, None], steps, classes[:, None]] * is_core).sum() - TWIN_WEIGHT * parting.sum()


def recogniser_loss(scores: Tensor, batch: LineBatch) -> tuple[Tensor, float]:
    """The loss to train on, and its CTC part for each character."""
    logs = log_probabilities(scores)
    counts = [len(line.classes) for line in batch.lines]
    classes = torch.from_numpy(np.concatenate([line.classes for line in batch.lines])).long()
    columns = torch.from_numpy(np.concatenate([line.columns for line in batch.lines])).long()
    steps = torch.tensor([line.crop.shape[1] // 4 * STEPS_PER_COLUMN for line in batch.lines])
    ctc = ctc_loss(logs, torch.split(classes, counts), steps)

    rows = torch.repeat_interleave(torch.tensor(counts))
    core = core_loss(logs, rows, classes, columns + 0.5)
    # Not the batch's own count, or a line of one character would weigh less beside long ones.
    characters = max(sum(counts), 4 * len(counts))
    return (ctc + CORE_WEIGHT * core) / characters, ctc.item() / characters


def detector_loss(cells: Tensor, targets: Tensor) -> tuple[Tensor, float]:
    """The loss to train on, and its part for telling lines from the rest."""
    cells = cells.float()
    on_line = (targets[:, 0] > 0).float()
    # Large text covers more cells, and should not count for more.
    weight = targets[:, 0] * (-targets[:, 3]).exp().clamp(0.25, 1)
    # A missed line is worse than a false one, which the recogniser then rejects.
    found = functional.binary_cross_entropy_with_logits(cells[:, 0], on_line, 1 - on_line + 2 * weight)
    size_error = functional.smooth_l1_loss(cells[:, 3], targets[:, 3], beta=0.05, reduction="none")
    # Most lines are level, so most of these targets are zero. Under an absolute error the outputs would stay there.
    squares = (cells - targets).square()
    shape = ((2 * size_error + 0.8 * squares[:, 1:3].sum(1) + 1.5 * squares[:, 4:].sum(1)) * weight).mean()
    return 10 * (found + shape), 10 * found.item()
