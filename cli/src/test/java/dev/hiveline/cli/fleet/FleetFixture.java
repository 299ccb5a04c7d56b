package dev.hiveline.cli.fleet;

import org.junit.jupiter.api.AfterEach;

/** Gives each test an installation of its own on the shared broker. */
abstract class FleetFixture {
    final Fleet fleet = new Fleet();
    final Ledger ledger = fleet.ledger();

    @AfterEach
    void closeFleet() {
        fleet.close();
    }
}
