// SPDX-License-Identifier: GPL-2.0-only
/*
 * SDO as an interrupt line. The kernel's irq_sim knows only edges, and a key
 * request is a level that must fire again on every unmask until it is read.
 *
 * Interrupt 1 is the same pin on a controller like gpio-mxc, whose status bit
 * remembers a level that it saw while masked. One of the two is used at a time.
 */

#include <linux/device.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/ktime.h>
#include <linux/property.h>

#include "chip.h"

enum { SIM_IRQ_PLAIN, SIM_IRQ_LATCHING, SIM_IRQS };

/* Whether a low that has gone by the next unmask still interrupts. */
static bool sim_irq_latches(const struct sim_irq *irq)
{
	return irq->edge || irq->number == SIM_IRQ_LATCHING;
}

static bool sim_irq_asserted(const struct sim_irq *irq)
{
	return irq->enabled && (irq->fell || (!irq->edge && irq->low));
}

void sim_irq_follow_sdo(struct sim_chip *chip)
{
	struct sim_irq *irq = &chip->irq;
	bool low = !sim_bus_sdo(chip);

	if (low == irq->low)
		return;

	/*
	 * A transfer runs with interrupts off, so a low pulse inside it has to
	 * be remembered even for a level trigger that would have caught it.
	 */
	irq->low = low;
	if (low && (sim_irq_latches(irq) || irq->enabled))
		irq->fell = true;
	if (sim_irq_asserted(irq))
		irq_work_queue(&irq->work);
}

static void sim_irq_deliver(struct irq_work *work)
{
	struct sim_chip *chip = container_of(work, struct sim_chip, irq.work);
	unsigned long flags;
	bool asserted;

	raw_spin_lock_irqsave(&chip->lock, flags);
	asserted = sim_irq_asserted(&chip->irq);
	if (asserted) {
		/* A level that lasts sets the status bit again as it is cleared. */
		chip->irq.fell = sim_irq_latches(&chip->irq) && !chip->irq.edge && chip->irq.low;
		chip->count.irqs++;
	}
	raw_spin_unlock_irqrestore(&chip->lock, flags);

	if (asserted)
		generic_handle_domain_irq(chip->irq.domain, chip->irq.number);
}

static void sim_irq_mask(struct irq_data *d)
{
	struct sim_chip *chip = irq_data_get_irq_chip_data(d);

	raw_spin_lock(&chip->lock);
	chip->irq.enabled = false;
	if (!sim_irq_latches(&chip->irq))
		chip->irq.fell = false;
	raw_spin_unlock(&chip->lock);
}

static void sim_irq_unmask(struct irq_data *d)
{
	struct sim_chip *chip = irq_data_get_irq_chip_data(d);

	raw_spin_lock(&chip->lock);
	sim_keys_poll(chip, ktime_get_ns());
	chip->irq.enabled = true;
	if (sim_irq_asserted(&chip->irq))
		irq_work_queue(&chip->irq.work);
	raw_spin_unlock(&chip->lock);
}

/* The edge flow insists on this, but delivery has cleared the latch. */
static void sim_irq_ack(struct irq_data *d)
{
}

/* An edge from before the interrupt was requested is not delivered. */
static unsigned int sim_irq_startup(struct irq_data *d)
{
	struct sim_chip *chip = irq_data_get_irq_chip_data(d);

	raw_spin_lock(&chip->lock);
	chip->irq.number = irqd_to_hwirq(d);
	chip->irq.fell = false;
	raw_spin_unlock(&chip->lock);
	sim_irq_unmask(d);

	return 0;
}

static int sim_irq_retrigger(struct irq_data *d)
{
	struct sim_chip *chip = irq_data_get_irq_chip_data(d);

	raw_spin_lock(&chip->lock);
	chip->irq.fell = true;
	irq_work_queue(&chip->irq.work);
	raw_spin_unlock(&chip->lock);

	return 1;
}

static int sim_irq_set_type(struct irq_data *d, unsigned int type)
{
	struct sim_chip *chip = irq_data_get_irq_chip_data(d);
	bool edge = type == IRQ_TYPE_EDGE_FALLING;

	if (!edge && type != IRQ_TYPE_LEVEL_LOW)
		return -EINVAL;

	raw_spin_lock(&chip->lock);
	chip->irq.edge = edge;
	raw_spin_unlock(&chip->lock);
	irq_set_handler_locked(d, edge ? handle_edge_irq : handle_level_irq);

	return 0;
}

static const struct irq_chip sim_irq_chip = {
	.name = "bu9xsim",
	.irq_startup = sim_irq_startup,
	.irq_ack = sim_irq_ack,
	.irq_mask = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_retrigger = sim_irq_retrigger,
	.irq_set_type = sim_irq_set_type,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static int sim_irq_map(struct irq_domain *domain, unsigned int virq,
		       irq_hw_number_t hwirq)
{
	irq_set_chip_data(virq, domain->host_data);
	irq_set_chip_and_handler(virq, &sim_irq_chip, handle_level_irq);
	irq_set_status_flags(virq, IRQ_NOPROBE | IRQ_LEVEL);

	return 0;
}

static const struct irq_domain_ops sim_irq_domain_ops = {
	.map = sim_irq_map,
	.xlate = irq_domain_xlate_twocell,
};

static void sim_irq_remove(void *data)
{
	struct sim_irq *irq = data;
	unsigned int number;

	irq_work_sync(&irq->work);
	for (number = 0; number < SIM_IRQS; number++)
		irq_dispose_mapping(irq_find_mapping(irq->domain, number));
	irq_domain_remove(irq->domain);
}

int sim_irq_init(struct sim_chip *chip)
{
	struct sim_irq *irq = &chip->irq;

	irq->work = IRQ_WORK_INIT_HARD(sim_irq_deliver);
	irq->domain = irq_domain_create_linear(dev_fwnode(chip->dev), SIM_IRQS,
					       &sim_irq_domain_ops, chip);
	if (!irq->domain)
		return -ENOMEM;

	return devm_add_action_or_reset(chip->dev, sim_irq_remove, irq);
}
