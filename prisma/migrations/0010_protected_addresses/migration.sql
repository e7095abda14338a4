-- CreateEnum
CREATE TYPE "protected_kind" AS ENUM ('host', 'operator', 'proxy');

-- CreateTable
CREATE TABLE "protected_addresses" (
    "id" SERIAL NOT NULL,
    "kind" "protected_kind" NOT NULL,
    "host_id" INTEGER,
    "user_id" INTEGER,
    "prefix" BYTEA NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "expires_at" TIMESTAMPTZ(3),
    "removed_at" TIMESTAMPTZ(3),

    CONSTRAINT "protected_addresses_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "protection" (
    "id" INTEGER NOT NULL,
    "enabled" BOOLEAN NOT NULL,

    CONSTRAINT "protection_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "protected_addresses_host_id_idx" ON "protected_addresses"("host_id");

-- AddForeignKey
ALTER TABLE "protected_addresses" ADD CONSTRAINT "protected_addresses_host_id_fkey" FOREIGN KEY ("host_id") REFERENCES "hosts"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "protected_addresses" ADD CONSTRAINT "protected_addresses_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- On for a new installation. One that has been started before has tokens, and its lists must not change by an upgrade.
INSERT INTO "protection" ("id", "enabled") SELECT 1, true WHERE NOT EXISTS (SELECT FROM "tokens");
