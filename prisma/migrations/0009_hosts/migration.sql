-- CreateEnum
CREATE TYPE "host_mode" AS ENUM ('enforce', 'observe');

-- CreateTable
CREATE TABLE "host_codes" (
    "id" SERIAL NOT NULL,
    "hash" TEXT NOT NULL,
    "policy_id" INTEGER NOT NULL,
    "mode" "host_mode" NOT NULL,
    "uses" INTEGER NOT NULL,
    "used" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "host_codes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "hosts" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "reporter_id" INTEGER NOT NULL,
    "consumer_id" INTEGER NOT NULL,
    "mode" "host_mode" NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "hosts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "host_statuses" (
    "host_id" INTEGER NOT NULL,
    "seen_at" TIMESTAMPTZ(3) NOT NULL,
    "address" TEXT,
    "heartbeat" JSONB NOT NULL,
    "behind_since" TIMESTAMPTZ(3),

    CONSTRAINT "host_statuses_pkey" PRIMARY KEY ("host_id")
);

-- CreateTable
CREATE TABLE "host_counts" (
    "host_id" INTEGER NOT NULL,
    "hour" TIMESTAMPTZ(3) NOT NULL,
    "detections" BIGINT NOT NULL,
    "dropped" BIGINT NOT NULL,
    "observed" BIGINT NOT NULL,

    CONSTRAINT "host_counts_pkey" PRIMARY KEY ("host_id","hour")
);

-- CreateIndex
CREATE UNIQUE INDEX "host_codes_hash_key" ON "host_codes"("hash");

-- CreateIndex
CREATE UNIQUE INDEX "hosts_name_key" ON "hosts"("name");

-- CreateIndex
CREATE UNIQUE INDEX "hosts_reporter_id_key" ON "hosts"("reporter_id");

-- CreateIndex
CREATE UNIQUE INDEX "hosts_consumer_id_key" ON "hosts"("consumer_id");

-- AddForeignKey
ALTER TABLE "host_codes" ADD CONSTRAINT "host_codes_policy_id_fkey" FOREIGN KEY ("policy_id") REFERENCES "policies"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "hosts" ADD CONSTRAINT "hosts_reporter_id_fkey" FOREIGN KEY ("reporter_id") REFERENCES "reporters"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "hosts" ADD CONSTRAINT "hosts_consumer_id_fkey" FOREIGN KEY ("consumer_id") REFERENCES "consumers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "host_statuses" ADD CONSTRAINT "host_statuses_host_id_fkey" FOREIGN KEY ("host_id") REFERENCES "hosts"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "host_counts" ADD CONSTRAINT "host_counts_host_id_fkey" FOREIGN KEY ("host_id") REFERENCES "hosts"("id") ON DELETE CASCADE ON UPDATE CASCADE;
