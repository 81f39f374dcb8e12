"""The two kinds of network. Each is a list of convolutions, which src/networks/ runs from the exported file."""

import unicodedata
from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

# Fewer leave no room for the blank between two narrow letters.
STEPS_PER_COLUMN = 3


@dataclass(frozen=True)
class Layer:
    """A convolution of the layer before it. `add` names an earlier layer whose output is added to the result."""

    name: str
    channels: int
    kernel: tuple[int, int] = (3, 3)
    stride: tuple[int, int] = (1, 1)
    dilation: int = 1
    # "edge" is the root of the absolute value, which is the same for light and dark ink and lifts faint ink.
    activation: str = "relu"
    add: str | None = None
    # Doubles the height and width before the addition.
    upsample: bool = False
    padded: bool = True

    @property
    def padding(self) -> tuple[int, int]:
        rows, columns = ((size - 1) // 2 if self.padded else 0 for size in self.kernel)
        return rows, columns * self.dilation


def residuals(first: str, name: str, channels: int, kernel: tuple[int, int], dilations: list[int]) -> list[Layer]:
    names = [first, *(f"{name}{at}" for at in range(len(dilations)))]
    return [Layer(names[at + 1], channels, kernel, dilation=step, add=names[at]) for at, step in enumerate(dilations)]


def recogniser_layers(classes: int, large: bool) -> list[Layer]:
    """A crop of 24 rows becomes one row, with a few CTC steps for every four columns."""
    return [
        Layer("stem", 32, (4, 4), (2, 2)),
        *residuals("stem", "fine", 32, (3, 3), [1] * large),
        Layer("strokes", 48, stride=(2, 1)),
        Layer("parts", 64, stride=(1, 2)),
        *residuals("parts", "middle", 64, (3, 3), [1, 1] * large),
        Layer("shapes", 96, stride=(2, 1)),
        *residuals("shapes", "coarse", 96, (3, 3), [1] * large),
        Layer("columns", 160, (3, 1), padded=False),
        *residuals("columns", "context", 160, (1, 3), [1, 2, 4, 1] + [2, 6, 3, 1] * large),
        Layer("classes", STEPS_PER_COLUMN * classes, (1, 1), activation="none"),
    ]


def detector_layers(large: bool) -> list[Layer]:
    """Down to a 32nd of the picture's size, to see large text whole, and up again to a quarter."""
    return [
        Layer("edges", 8, (4, 4), (2, 2), activation="edge"),
        Layer("quarter", 16, stride=(2, 2)),
        Layer("down8", 32, stride=(2, 2)),
        Layer("eighth", 32),
        Layer("down16", 48, stride=(2, 2)),
        Layer("sixteenth", 48),
        Layer("down32", 64, stride=(2, 2)),
        *residuals("down32", "wide", 64, (3, 3), [1] + [1, 1] * large),
        Layer("up16", 48, (1, 1), add="sixteenth", upsample=True),
        *residuals("up16", "mix16", 48, (3, 3), [1] + [1, 1] * large),
        Layer("up8", 32, (1, 1), add="eighth", upsample=True),
        *residuals("up8", "mix8", 32, (3, 3), [1] + [1, 1] * large),
        Layer("up4", 16, (1, 1), add="quarter", upsample=True),
        Layer("mix4", 16),
        *residuals("mix4", "more4", 16, (3, 3), [1] * large),
        Layer("cells", 6, (1, 1), activation="none"),
    ]


class Convolution(nn.Module):
    def __init__(self, layer: Layer, inputs: int) -> None:
        super().__init__()
        self.layer = layer
        # A matrix, because the Muon optimiser takes only those.
        fan_in = inputs * layer.kernel[0] * layer.kernel[1]
        self.matrix = nn.Parameter(torch.randn(layer.channels, fan_in) / fan_in**0.5)
        self.norm = nn.BatchNorm2d(layer.channels, momentum=0.03) if layer.activation == "relu" else None
        self.bias = nn.Parameter(torch.zeros(layer.channels)) if layer.activation == "none" else None

    def kernel(self) -> Tensor:
        """By output channel, row, column and input channel."""
        kernel = self.matrix.view(self.layer.channels, *self.layer.kernel, -1)
        if self.layer.activation != "edge":
            return kernel
        # Without a mean, a filter gives nothing on a plain area of any colour.
        return (kernel - kernel.mean((1, 2), keepdim=True)) / 64

    def forward(self, values: Tensor) -> Tensor:
        layer = self.layer
        kernel = self.kernel().permute(0, 3, 1, 2)
        values = functional.conv2d(values, kernel, self.bias, layer.stride, layer.padding, (1, layer.dilation))
        if self.norm:
            values = self.norm(values).relu_()
        if layer.activation == "edge":
            values = values.abs().clamp(min=1e-3).sqrt()
        return functional.interpolate(values, scale_factor=2) if layer.upsample else values


class CharacterScores(Convolution):
    """An accented letter shares weights with its plain letter and with its accent, so that rare ones are learnt too."""

    sharing: Tensor

    def __init__(self, layer: Layer, inputs: int, alphabet: list[str]) -> None:
        super().__init__(layer, inputs)
        parts = [unicodedata.normalize("NFD", char) or " blank" for char in alphabet]
        pieces = [{part} if len(part) != 2 else {part, *part} for part in parts]
        names = sorted(set().union(*pieces))
        self.register_buffer("sharing", torch.tensor([[float(name in own) for name in names] for own in pieces]))
        self.matrix = nn.Parameter(torch.randn(STEPS_PER_COLUMN, len(names), inputs) * 0.01)

    def kernel(self) -> Tensor:
        return (self.sharing @ self.matrix).view(self.layer.channels, 1, 1, -1)


class Network(nn.Module):
    def __init__(self, layers: list[Layer], inputs: int, alphabet: list[str] | None = None) -> None:
        super().__init__()
        self.convolutions: list[Convolution] = []
        for layer in layers:
            is_scores = alphabet and layer is layers[-1]
            module = CharacterScores(layer, inputs, alphabet) if alphabet and is_scores else Convolution(layer, inputs)
            self.convolutions.append(module)
            self.add_module(layer.name, module)
            inputs = layer.channels

    def forward(self, values: Tensor) -> Tensor:
        outputs: dict[str, Tensor] = {}
        for convolution in self.convolutions:
            layer = convolution.layer
            values = convolution(values)
            if layer.add:
                values = values + outputs[layer.add]
            outputs[layer.name] = values
        return values

    def grow_from(self, state: dict[str, Tensor]) -> None:
        """Takes over a smaller network's weights. The layers that it lacks start by adding next to nothing."""
        self.load_state_dict(state, strict=False)
        for convolution in self.convolutions:
            if f"{convolution.layer.name}.matrix" not in state and convolution.norm:
                nn.init.constant_(convolution.norm.weight, 0.02)


def make_network(kind: str, large: bool, alphabet: list[str]) -> Network:
    if kind == "detector":
        return Network(detector_layers(large), 3)
    return Network(recogniser_layers(len(alphabet), large), 2, alphabet)
