"""Firefly: gather sparks with the arrow keys. The enemies are in enemies.kia; edit it and save."""

import argparse
import random
import sys
from collections import defaultdict, deque
from functools import cache

import pygame
from pygame import Vector2

import killa

killa.install()
from enemies import Moth, Wasp, Wisp  # noqa: E402

WIDTH, HEIGHT = 900, 560
FPS = 60
PLAYER_SPEED, PLAYER_RADIUS = 260, 9
GOLD, LIME, TEXT, RED = (255, 220, 120), (170, 255, 150), (190, 205, 230), (255, 130, 120)
CAST = [Moth] * 4 + [Wasp] * 2 + [Wisp] * 3
Colour = tuple[int, ...]


class Game:
    """Scripts get this object as it is."""

    def __init__(self) -> None:
        self.dt = 1 / FPS
        self.player = Vector2(WIDTH / 2, HEIGHT / 2)
        self.spark = self.random_spot()
        self.score = 0
        self.enemies = pygame.sprite.Group()
        for kind in CAST:
            kind(self)  # Each joins the group.
        self.trails = defaultdict(lambda: deque[Vector2](maxlen=24))
        self.message = "Edit enemies.kia and save", TEXT
        self.watcher = killa.Watcher(on_error=lambda path, error: self.complain(error))

    def random_spot(self) -> Vector2:
        return Vector2(random.uniform(40, WIDTH - 40), random.uniform(60, HEIGHT - 80))

    def edge_spot(self) -> Vector2:
        return Vector2(random.choice((0, WIDTH)), random.uniform(0, HEIGHT))

    def complain(self, error: Exception) -> None:
        print(error, file=sys.stderr)
        self.message = str(error).partition("\n")[0].rpartition("enemies.kia:")[2], RED

    def update(self, heading: Vector2) -> None:
        if self.watcher.poll():
            self.message = "Reloaded enemies.kia", LIME
        if heading:
            self.player += heading.normalize() * PLAYER_SPEED * self.dt
            self.player.update(
                min(max(self.player.x, 0), WIDTH), min(max(self.player.y, 0), HEIGHT)
            )
        if self.player.distance_to(self.spark) < 22:
            self.score, self.spark = self.score + 1, self.random_spot()
        for enemy in self.enemies:
            self.trails[enemy].append(enemy.position.copy())
            try:
                enemy.update()
            except Exception as error:  # An error ends the coroutine, so the enemy starts afresh.
                self.complain(error)
                enemy.kill()
                del self.trails[enemy]
                type(enemy)(self)
            if self.player.distance_to(enemy.position) < enemy.traits.radius + PLAYER_RADIUS:
                self.score = 0

    def draw(self, screen: pygame.Surface, font: pygame.font.Font) -> None:
        screen.blit(marsh(), (0, 0))
        for enemy in self.enemies:
            colour, radius = tuple(enemy.traits.colour), enemy.traits.radius
            for age, spot in enumerate(self.trails[enemy]):
                shine(screen, spot, colour, radius * age / 20)
            if enemy.aim:
                pygame.draw.aaline(screen, colour, enemy.position, enemy.aim)
                pygame.draw.circle(screen, colour, enemy.aim, 14, 1)
            draw_light(screen, enemy.position, colour, radius)
            for side in (-0.4, 0.4):
                pygame.draw.circle(screen, (20, 20, 40), enemy.position + (side * radius, -1), 2)
        draw_light(screen, self.spark, LIME, 4)
        draw_light(screen, self.player, GOLD, PLAYER_RADIUS)
        screen.blit(font.render(f"Sparks: {self.score}", True, GOLD), (18, 14))
        text, colour = self.message
        label = font.render(text, True, colour)
        screen.blit(label, label.get_rect(topright=(WIDTH - 18, 14)))


@cache
def marsh() -> pygame.Surface:
    surface = pygame.Surface((WIDTH, HEIGHT))
    for y in range(HEIGHT):
        surface.fill(pygame.Color(10, 12, 34).lerp((18, 54, 66), y / HEIGHT), (0, y, WIDTH, 1))
    for _ in range(110):
        surface.set_at((random.randrange(WIDTH), random.randrange(HEIGHT * 2 // 3)), TEXT)
    for colour, tallest in (((13, 38, 48), 130), ((6, 18, 26), 75)):
        for x in range(0, WIDTH, 6):
            tip = x + random.uniform(-16, 16), HEIGHT - random.uniform(25, tallest)
            pygame.draw.polygon(surface, colour, [(x - 4, HEIGHT), tip, (x + 4, HEIGHT)])
    return surface


@cache
def halo(colour: Colour, radius: int) -> pygame.Surface:
    surface = pygame.Surface((2 * radius, 2 * radius))
    for ring in range(radius, 0, -1):
        shade = [int(channel * 0.45 * (1 - ring / radius) ** 2) for channel in colour]
        pygame.draw.circle(surface, shade, (radius, radius), ring)
    return surface


def shine(screen: pygame.Surface, spot: Vector2, colour: Colour, radius: float) -> None:
    glow = halo(colour, int(radius))
    screen.blit(glow, glow.get_rect(center=spot), special_flags=pygame.BLEND_RGB_ADD)


def draw_light(screen: pygame.Surface, spot: Vector2, colour: Colour, radius: float) -> None:
    shine(screen, spot, colour, radius * 6)
    pygame.draw.circle(screen, colour, spot, radius)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--frames", type=int, help="stop after this many frames")
    frames = parser.parse_args().frames
    pygame.display.init()
    pygame.font.init()
    pygame.display.set_caption("Firefly")
    screen, font = pygame.display.set_mode((WIDTH, HEIGHT)), pygame.font.Font(None, 26)
    game, clock, frame = Game(), pygame.time.Clock(), 0
    while frame != frames and not any(event.type == pygame.QUIT for event in pygame.event.get()):
        keys = pygame.key.get_pressed()
        across = keys[pygame.K_RIGHT] - keys[pygame.K_LEFT]
        game.update(Vector2(across, keys[pygame.K_DOWN] - keys[pygame.K_UP]))
        game.draw(screen, font)
        pygame.display.flip()
        game.dt = min(clock.tick(FPS) / 1000, 0.05)
        frame += 1


if __name__ == "__main__":
    main()
